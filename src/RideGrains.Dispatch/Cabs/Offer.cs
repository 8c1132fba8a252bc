using RideGrains.Core.Matching;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A proposal to one cab: new riders, and the whole stop list that would serve them and its present ones.</summary>
public sealed record Offer(string Cab, Booking[] Bookings, Stop[] Stops)
{
    /// <summary>True when there is no fleet and the cab is to appear at the first pickup.</summary>
    public bool CreatesCab { get; init; }

    /// <summary>True when the rider joins a run that the cab already has.</summary>
    public bool Joins { get; init; }

    /// <summary>Set when the rider does not come through the pool.</summary>
    public Handover? Handover { get; init; }

    /// <summary>Set when the offer is worth making only while the cab's stops are at this version.</summary>
    public long? ForVersion { get; init; }

    /// <summary>The ids of the cabs and rides that taking it changes.</summary>
    internal IEnumerable<string> Touched()
    {
        string[] cabs = Handover?.From is { } from ? [Cab, from.Cab] : [Cab];
        return cabs.Concat(Bookings.Select(booking => booking.Rider.Id));
    }

    /// <summary>The cab that this offer calls into being.</summary>
    public CabPlan NewCab(City city, DateTimeOffset now)
    {
        var first = Bookings.First(booking => booking.Rider.Id == Stops[0].Ride);
        return new CabPlan(Cab, city.Rules.Capacity, new Waypoint(first.Rider.Pickup, now, 0))
        {
            Wheelchairs = Bookings.Sum(booking => booking.Rider.Wheelchairs),
        };
    }
}
