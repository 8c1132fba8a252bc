using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A new plan, and the last updates for the rides that it no longer has.</summary>
public sealed record PlanChange(CabPlan Plan, PassengerUpdate[] FinalUpdates);

/// <summary>The ways in which passengers leave a plan other than at a stop.</summary>
public static class Releases
{
    /// <summary>For this long a position says better than the plan where a cab has broken down.</summary>
    private static readonly TimeSpan RecentPosition = TimeSpan.FromMinutes(2);

    /// <summary>The plan without rides that have been cancelled, aborted or given to another cab.</summary>
    public static CabPlan Without(City city, CabPlan plan, IReadOnlyCollection<string> rides, DateTimeOffset now)
    {
        if (rides.Count == 0)
        {
            return plan;
        }

        var rest = plan.TurningAt(now, city);
        if (rest.IsBoarding && rides.Contains(rest.Stops[0].Ride))
        {
            rest = rest with { Anchor = rest.Anchor with { Time = now }, IsBoarding = false };
        }

        foreach (var ride in rides)
        {
            rest = rest.Find(ride) is { IsAboard: true } ? WithoutAboard(city, rest, ride, now) : rest.Without(ride);
        }

        return StopOrder.WithNewStandings(city, rest);
    }

    /// <summary>Gives back riders who are not yet aboard.</summary>
    /// <param name="cause">One of <see cref="HistoryEvents"/>.</param>
    public static PlanChange GiveBack(City city, CabPlan plan, Passenger[] passengers, string cause, DateTimeOffset now)
    {
        PassengerUpdate GivenBack(Passenger passenger) =>
            PassengerUpdates.About(plan, passenger, PassengerState.GivenBack) with
            {
                Cause = cause,
            };

        var rest = Without(city, plan, Array.ConvertAll(passengers, passenger => passenger.Rider.Id), now);
        return new PlanChange(rest, Array.ConvertAll(passengers, GivenBack));
    }

    /// <summary>Sets the end of the shift, and gives back those not yet aboard who would arrive after it.</summary>
    public static PlanChange EndShiftAt(City city, CabPlan plan, DateTimeOffset end, DateTimeOffset now)
    {
        var ending = plan with { ShiftEndsAt = end };
        var kept = ending.ForNewOrders(now, city);
        List<Passenger> givenBack = [];

        // The last goes first, since the others may then be in time.
        while (LastWaitingPastShift(city, kept) is { } passenger)
        {
            givenBack.Add(passenger);
            kept = kept.Without(passenger.Rider.Id);
        }

        return GiveBack(city, ending, [.. givenBack], HistoryEvents.CabShiftEnds, now);
    }

    /// <summary>Takes a cab off duty. It keeps the riders aboard and gives back the others.</summary>
    public static PlanChange SignOff(City city, CabPlan plan, string cause, DateTimeOffset now)
    {
        var waiting = Array.FindAll(plan.Passengers, passenger => !passenger.IsAboard);
        var present = plan.Stops.Length == 0 ? plan.At(now, city) : plan;
        var change = GiveBack(city, present, waiting, cause, now);
        return change with { Plan = change.Plan with { OnDuty = false, HeadTo = null, Version = plan.Version + 1 } };
    }

    /// <summary>
    /// Takes a cab off duty with everybody out. Those aboard wait for another cab, unless they are as good as there.
    /// </summary>
    public static PlanChange BreakDown(City city, CabPlan plan, GeoPoint? position, DateTimeOffset now)
    {
        var place = BreakdownPlace(city, plan, position, now);
        var seen = Positions.MovedTo(city, plan, new TimedPoint(place.Point, now));
        var (rest, givenBack) = SignOff(city, seen, HistoryEvents.Breakdown, now);
        if (rest.Stops.Length == 0)
        {
            return new PlanChange(rest, givenBack);
        }

        rest = StopService.Arrive(city, rest.Changing(_ => true, rider => rider.Flagged(RideFlags.Breakdown)), place, now);
        List<PassengerUpdate> updates = [.. givenBack];
        foreach (var rider in rest.Passengers.Select(passenger => passenger.Rider))
        {
            var hasArrived = place.Point.MetresTo(rider.Dropoff.Point) <= Positions.AtStopMetres;
            var served = StopService.Drop(city, rest, rider.Id, hasArrived ? null : place);
            updates.Add(hasArrived ? served.Update : served.Update with { State = PassengerState.Stranded });
            rest = served.Plan;
        }

        return new PlanChange(rest, [.. updates]);
    }

    private static Passenger? LastWaitingPastShift(City city, CabPlan plan)
    {
        var itinerary = new Itinerary(city, plan);
        var tooLate = plan.Stops.Where((_, index) => itinerary.Eta(index + 1) > plan.ShiftEndsAt);
        return tooLate.Select(plan.PassengerOf).LastOrDefault(passenger => !passenger.IsAboard);
    }

    /// <summary>The rider's part of the pay so far is settled, so that it does not fall on the others.</summary>
    private static CabPlan WithoutAboard(City city, CabPlan plan, string ride, DateTimeOffset now)
    {
        var here = StopService.WaypointAt(city, plan, plan.Anchor, plan.Anchor.Place, now);
        var charged = DriverPay.ChargedUpTo(city, plan, here, planned: default);
        return DriverPay.Settle(city, charged, charged.Passengers[charged.IndexOf(ride)]).Plan;
    }

    private static Place BreakdownPlace(City city, CabPlan plan, GeoPoint? position, DateTimeOffset now)
    {
        var known = plan.Whereabouts;
        var last = known.LastPosition;
        var isRecent = now - last?.Time <= RecentPosition && !(known.LastStop?.Time > last?.Time);
        var expected = plan.At(now, city).Anchor.Place;
        GeoPoint?[] bestFirst = [position, isRecent ? last?.Point : null, expected.Point];
        return bestFirst.OfType<GeoPoint>().Select(city.Travel.Snap).FirstOrDefault(place => place is not null) ?? expected;
    }
}
