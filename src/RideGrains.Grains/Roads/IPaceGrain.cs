using RideGrains.Dispatch.TravelTimes;
using RideGrains.Grains.Dashboard;

namespace RideGrains.Grains.Roads;

/// <summary>
/// Learns from the whole fleet how the roads are. There is one in a cluster; use the key 0. It never calls back.
/// </summary>
[Alias("ridegrains.pace")]
internal interface IPaceGrain : IGrainWithIntegerKey
{
    /// <summary>
    /// Takes what a silo's cabs have driven since its last call, and gives the conditions that all silos share.
    /// </summary>
    [Alias("exchange")]
    Task<RoadConditions> Exchange(DrivenStretch[] stretches);

    /// <inheritdoc cref="PaceLearner.UsualAt"/>
    [Alias("usual-at")]
    Task<RoadConditions> UsualAt(DateTimeOffset time);

    /// <inheritdoc cref="DashboardStates"/>
    [Alias("get-state")]
    Task<System.Text.Json.JsonElement> GetState();
}
