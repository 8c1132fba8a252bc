using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains.Dashboard;

namespace RideGrains.Grains.Policy;

/// <summary>The side of the policy grain that zones use. It never calls back.</summary>
[Alias("ridegrains.internal-policy")]
public interface IInternalPolicyGrain : IGrainWithIntegerKey
{
    /// <summary>Durably records a zone and its reports, however often or late they come. Gives today's θ in degrees.</summary>
    [Alias("exchange")]
    Task<double> Exchange(string zone, ZoneReport[] reports);

    /// <summary>What a zone last reported for a day; all zeros when it has not.</summary>
    [Alias("reported-totals")]
    Task<Totals> ReportedTotals(string zone, DateOnly day);

    /// <summary>Today's θ in degrees, recording nothing about the caller.</summary>
    [Alias("theta")]
    Task<double> Theta();

    /// <summary>Every zone that has called <see cref="Exchange"/>, in ordinal order.</summary>
    [Alias("zones")]
    Task<string[]> Zones();

    /// <inheritdoc cref="DashboardStates"/>
    [Alias("get-state")]
    Task<System.Text.Json.JsonElement> GetState();
}
