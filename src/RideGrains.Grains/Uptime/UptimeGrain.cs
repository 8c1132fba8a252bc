namespace RideGrains.Grains.Uptime;

/// <summary>
/// Stores nothing. A cluster that has never had a gateway has no outages, since its drivers call some other way.
/// </summary>
[GrainType("uptime"), KeepAlive]
public sealed class UptimeGrain(GrainSettings settings) : Grain, IUptimeGrain
{
    public static readonly TimeSpan BeatPeriod = TimeSpan.FromSeconds(2);

    /// <summary>In real time, as the beats are.</summary>
    private static readonly TimeSpan LongestGap = 5 * BeatPeriod;

    private long? _lastBeat;
    private DateTimeOffset _lastOutageEnd;

    public Task Beat()
    {
        NoteAnyOutage();
        _lastBeat = settings.RealTime.GetTimestamp();
        return Task.CompletedTask;
    }

    public Task<DateTimeOffset> LastOutageEnd()
    {
        NoteAnyOutage();
        return Task.FromResult(_lastOutageEnd);
    }

    private void NoteAnyOutage()
    {
        if (_lastBeat is { } last && settings.RealTime.GetElapsedTime(last) > LongestGap)
        {
            _lastOutageEnd = settings.Clock.GetUtcNow();
        }
    }
}
