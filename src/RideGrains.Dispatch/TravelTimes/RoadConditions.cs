using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.TravelTimes;

/// <summary>How the roads are now, against the map or the fitted traffic.</summary>
/// <param name="Pace">Real time over expected time, city-wide: 1.4 when every road takes 40% longer.</param>
/// <param name="Spread">How much the time of a leg varies: the standard deviation of its logarithm.</param>
public sealed record RoadConditions(double Pace, double Spread)
{
    /// <summary>
    /// For each area that clearly differs from the city, its pace over the city's. See <see cref="PaceAreas"/>.
    /// </summary>
    public Dictionary<long, double> AreaFactors { get; init; } = [];

    public ITravelModel Correct(ITravelModel travel)
    {
        var paced = travel.Slowed(Pace);
        return AreaFactors.Count == 0 ? paced : new AreaPacedTravel(paced, AreaFactors);
    }
}

/// <summary>The areas by which pace is kept: squares of latitude and longitude, about 2 km high.</summary>
internal static class PaceAreas
{
    private const double Degrees = 0.02;

    public static long Of(GeoPoint point) =>
        (long)Math.Floor(point.Lat / Degrees) * 100_000 + (long)Math.Floor(point.Lon / Degrees);
}
