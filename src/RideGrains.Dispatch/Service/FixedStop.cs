using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Service;

/// <summary>A named place at which riders get in and out, in a service that does not go from door to door.</summary>
public sealed record FixedStop(string Id, string Name, GeoPoint Point)
{
    /// <summary>False for a stop that is known to be out of reach in a wheelchair.</summary>
    public bool TakesWheelchairs { get; init; } = true;
}

/// <summary>A rider's way on foot between one end of a trip and its stop.</summary>
/// <param name="Metres">In a straight line.</param>
public sealed record Walk(FixedStop Stop, double Metres)
{
    /// <summary>4.7 km/h, along streets that are 30% longer than the straight line.</summary>
    private const double StraightMetresPerSecond = 1;

    public double Seconds() => Metres / StraightMetresPerSecond;
}

/// <summary>The stops of a ride, with the walk to the first and from the second.</summary>
public sealed record Walks(Walk Pickup, Walk Dropoff);
