using System.Text.Json.Serialization;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A place, with the time and the odometer reading at which a cab is there.</summary>
public sealed record Waypoint(Place Place, DateTimeOffset Time, double OdometerMetres)
{
    public Leg Since(Waypoint earlier) => new(OdometerMetres - earlier.OdometerMetres, (Time - earlier.Time).TotalSeconds);

    public Waypoint After(Leg leg, Place place) => new(place, Time.AddSeconds(leg.Seconds), OdometerMetres + leg.Metres);
}

/// <summary>A ride that a cab has taken on, aboard or not.</summary>
public sealed record Passenger(Booking Booking)
{
    public int ClaimNumber { get; init; }

    /// <summary>Null until the pickup.</summary>
    public Waypoint? Boarded { get; init; }

    /// <summary>The SIR stages that have happened, from the rider's own pickup on.</summary>
    public Stage[] Stages { get; init; } = [];

    /// <summary>The rider's part so far of the driver's pay: each leg is split evenly among those aboard.</summary>
    public double PayShare { get; init; }

    public bool Shared { get; init; }

    [JsonIgnore]
    public Rider Rider => Booking.Rider;

    /// <summary>Where the last pickup left the rider; before their own, at the direct trip.</summary>
    public Standing Standing() => Stages is [.., var last] ? last.After : Rider.StandingAfter(Rider.Direct);
}
