using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.TravelTimes;

/// <summary>Some driving that a cab's own messages have shown.</summary>
/// <param name="Point">Where it ended.</param>
/// <param name="ExpectedSeconds">What the map or the fitted traffic gives for it, before any live correction.</param>
/// <param name="IsWholeLeg">
/// True for all the way to a stop, which shows how much times vary. Its parts are reported too, and show the pace.
/// </param>
public sealed record DrivenStretch(
    string Cab,
    GeoPoint Point,
    DateTimeOffset Time,
    double ExpectedSeconds,
    double ActualSeconds,
    bool IsWholeLeg
);
