using RideGrains.Core.Matching;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Cabs;

/// <summary>Plans a cab's stops anew when the driver has not kept to their order.</summary>
internal static class StopOrder
{
    /// <summary>
    /// Whether a stop is next, or shares the place of all before it and can go first with nothing else changed.
    /// </summary>
    public static bool IsInTurn(City city, CabPlan plan, Stop stop)
    {
        if (plan.Stops[0] == stop)
        {
            return true;
        }

        var ahead = plan.Stops.TakeWhile(other => other != stop);
        var isSamePlace = ahead.All(other => plan.PlaceOf(other) == plan.PlaceOf(stop));
        return isSamePlace && new Itinerary(city, MovedFirst(plan, stop)).FitsCab;
    }

    public static CabPlan MovedFirst(CabPlan plan, Stop stop) =>
        plan.Stops[0] == stop ? plan : plan with { Stops = [stop, .. plan.Stops.Where(other => other != stop)] };

    /// <summary>
    /// The plan of a cab that has gone to another stop than its next: that stop, then the drop-offs of those aboard, then the
    /// others one by one. That order is always possible; <see cref="Replanned"/> improves it once the stop is made.
    /// </summary>
    public static CabPlan DivertedTo(City city, CabPlan plan, Stop stop)
    {
        bool RidesOn(Passenger passenger) => passenger.Rider.Id == stop.Ride ? stop.Kind == StopKind.Pickup : passenger.IsAboard;

        var dropoffs = NearestFirst(city, plan.PlaceOf(stop), plan.Passengers.Where(RidesOn));
        var waiting = plan.Passengers.Where(passenger => !passenger.IsAboard && passenger.Rider.Id != stop.Ride);
        var oneByOne = waiting.SelectMany(passenger => plan.Stops.Where(other => other.Ride == passenger.Rider.Id));

        // The anchor's odometer counts progress toward a stop that the cab did not go to.
        return plan with
        {
            Anchor = plan.LastTurn(),
            Stops = [stop, .. dropoffs, .. oneByOne],
        };
    }

    /// <summary>Fits those who are not yet aboard in again, earliest deadline first, where the guarantees allow.</summary>
    public static CabPlan Replanned(City city, CabPlan plan)
    {
        var waiting = plan.Passengers.Where(passenger => !passenger.IsAboard).OrderBy(passenger => passenger.PickupDeadline());
        var replanned = WithNewStandings(city, waiting.Aggregate(plan, (rest, passenger) => rest.Without(passenger.Rider.Id)));
        foreach (var passenger in waiting)
        {
            var inTimeFirst = Placement
                .All(city, replanned, passenger)
                .OrderBy(placement => placement.PickupAt > passenger.PickupDeadline())
                .ThenBy(placement => placement.TotalSeconds);
            var best = inTimeFirst.Select(placement => placement.Itinerary).FirstOrDefault();
            replanned = best is null ? replanned.WithLast(passenger) : Guarantee.WithPromises(best);
        }

        return replanned with
        {
            Version = plan.Version + 1,
        };
    }

    /// <summary>Takes where those aboard stand now as the start of their next SIR stage.</summary>
    public static CabPlan WithNewStandings(City city, CabPlan plan)
    {
        var itinerary = new Itinerary(city, plan).WithoutPickupsAfter(0);
        return plan.Changing(
            passenger => passenger.IsAboard,
            passenger => passenger with { StandingOffPlan = itinerary.FinalStanding(plan.IndexOf(passenger.Rider.Id)) }
        );
    }

    private static List<Stop> NearestFirst(City city, Place origin, IEnumerable<Passenger> passengers)
    {
        var left = passengers.Select(passenger => passenger.Rider).ToList();
        List<Stop> dropoffs = [];
        while (left.MinBy(rider => city.Travel.Between(origin, rider.Dropoff).Seconds) is { } nearest)
        {
            dropoffs.Add(new Stop(nearest.Id, StopKind.Dropoff));
            left.Remove(nearest);
            origin = nearest.Dropoff;
        }

        return dropoffs;
    }
}
