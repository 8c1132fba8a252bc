using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A place, with the time and the odometer reading at which a cab is there.</summary>
public sealed record Waypoint(Place Place, DateTimeOffset Time, double OdometerMetres)
{
    public Leg Since(Waypoint earlier) => new(OdometerMetres - earlier.OdometerMetres, (Time - earlier.Time).TotalSeconds);

    public Waypoint After(Leg leg, Place place) => new(place, Time.AddSeconds(leg.Seconds), OdometerMetres + leg.Metres);
}
