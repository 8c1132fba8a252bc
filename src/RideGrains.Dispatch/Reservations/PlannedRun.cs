using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Reservations;

/// <summary>Reservations that could share a cab, as a plan that is anchored at the first pickup.</summary>
internal sealed class PlannedRun
{
    private const int InsertionsJudged = 3;

    private readonly Itinerary _itinerary;

    private PlannedRun(City city, CabPlan plan)
    {
        _itinerary = new Itinerary(city, plan);
        EndsAt = _itinerary.Eta(plan.Stops.Length);
    }

    public DateTimeOffset StartsAt => Plan.Anchor.Time;

    public DateTimeOffset EndsAt { get; }

    public Place FirstPlace => _itinerary.Places[0];

    public Place LastPlace => _itinerary.Places[^1];

    public IEnumerable<Booking> Bookings => Plan.Passengers.Select(passenger => passenger.Booking);

    private CabPlan Plan => _itinerary.Plan;

    public static PlannedRun Alone(City city, CabSize size, Booking booking, DateTimeOffset startsAt)
    {
        var cab = new CabPlan("planned", size.Seats, new Waypoint(booking.Rider.Pickup, startsAt, 0));
        return new PlannedRun(city, (cab with { Wheelchairs = size.Wheelchairs }).WithLast(new Passenger(booking)));
    }

    /// <summary>The latest start that keeps every pickup within its window.</summary>
    public DateTimeOffset LatestStart()
    {
        double SecondsInHand(Booking booking, int index) => booking.SecondsLeft(_itinerary.Eta(_itinerary.PickupPoint[index]));
        return StartsAt.AddSeconds(Math.Max(0, Bookings.Select(SecondsInHand).Min()));
    }

    /// <summary>The run with one more rider, who may become its first; null when that would break a guarantee.</summary>
    public PlannedRun? With(City city, Booking booking)
    {
        if (booking.WantedAt() >= StartsAt)
        {
            return Inserting(city, booking);
        }

        var startingEarlier = Alone(city, Plan.Size(), booking, booking.WantedAt());
        return Bookings.Aggregate<Booking, PlannedRun?>(startingEarlier, (run, other) => run?.Inserting(city, other));
    }

    /// <summary>Null when nobody is left.</summary>
    public PlannedRun? Without(City city, string ride)
    {
        var rest = Plan.Without(ride);
        return rest.Stops.Length == 0 ? null : new PlannedRun(city, rest);
    }

    private PlannedRun? Inserting(City city, Booking booking)
    {
        List<Insertion> found = [];
        new InsertionSearch(city, _itinerary, booking, booking.Rider.Direct).AddTo(found);
        foreach (var insertion in found.OrderBy(insertion => insertion.Delays.Cab).Take(InsertionsJudged))
        {
            var verdict = Guarantee.Judge(city, Plan, insertion.ToOffer(booking));
            if (verdict.IsAccepted)
            {
                return new PlannedRun(city, verdict.Plan);
            }
        }

        return null;
    }
}
