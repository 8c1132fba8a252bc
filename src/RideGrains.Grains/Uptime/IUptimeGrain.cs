namespace RideGrains.Grains.Uptime;

/// <summary>Notices when no gateway can take drivers' calls. There is one in a cluster; use the key 0.</summary>
[Alias("ridegrains.uptime")]
public interface IUptimeGrain : IGrainWithIntegerKey
{
    /// <summary>
    /// Says that a gateway is up and the store takes writes. Call it every <see cref="UptimeGrain.BeatPeriod"/>.
    /// </summary>
    [Alias("beat")]
    Task Beat();

    /// <summary>On the city's clock: now during an outage, and the earliest time when there has been none.</summary>
    [Alias("last-outage-end")]
    Task<DateTimeOffset> LastOutageEnd();
}
