using RideGrains.Dispatch;

namespace RideGrains.Grains.Policy;

/// <summary>A zone's running totals for one day. Totals only grow, so the report with the most requests is the latest.</summary>
public sealed record ZoneReport(DateOnly Day, Totals Totals);

/// <summary>The side of the policy grain that zones use. It never calls back.</summary>
[Alias("ridegrains.policy-desk")]
public interface IPolicyDesk : IGrainWithIntegerKey
{
    /// <summary>Durably records a zone and its reports, however often or late they come, and gives today's θ in degrees.</summary>
    [Alias("exchange")]
    Task<double> Exchange(string zone, ZoneReport[] reports);

    /// <summary>Today's θ in degrees, recording nothing about the caller.</summary>
    [Alias("theta")]
    Task<double> Theta();

    /// <summary>Every zone that has called <see cref="Exchange"/>, in ordinal order.</summary>
    [Alias("zones")]
    Task<string[]> Zones();
}
