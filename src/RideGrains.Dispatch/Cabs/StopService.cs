using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A stop that has been made.</summary>
/// <param name="At">Where and when it counts as made.</param>
/// <param name="Plan">The plan after it.</param>
/// <param name="Update">What the stop's own ride is sent.</param>
public sealed record ServedStop(Stop Stop, Waypoint At, CabPlan Plan, PassengerUpdate Update);

/// <summary>Boards and drops riders.</summary>
public static class StopService
{
    /// <summary>Makes the plan's first stop.</summary>
    public static ServedStop ServeNext(City city, CabPlan plan, DateTimeOffset time)
    {
        var stop = plan.Stops[0];
        var arrived = Arrive(city, plan, plan.PlaceOf(stop), time);
        return stop.Kind == StopKind.Pickup
            ? Board(city, arrived, stop, arrived.Anchor)
            : Drop(city, arrived, stop.Ride, leftAt: null);
    }

    /// <summary>The plan with the cab at a place on its way to its first stop, or instead of it, and the pay charged.</summary>
    internal static CabPlan Arrive(City city, CabPlan plan, Place place, DateTimeOffset time)
    {
        var stop = plan.Stops[0];
        var plannedPlace = plan.PlaceOf(stop);

        // The anchor's odometer counts progress toward the planned place, and says nothing of the way to any other.
        var origin = place == plannedPlace ? plan.Anchor : plan.LastTurn();
        var here = WaypointAt(city, plan, origin, place, time);
        var planned = plan.Run is { } run ? city.LegTo(stop.Kind, plan.PassengerOf(stop).Rider, run.LastTurn.Place) : default;
        if (plan.Run is not null && stop.Kind == StopKind.Pickup)
        {
            planned = city.WaitingFor(plan.PassengerOf(stop).Booking, plan.Run.LastTurn.Time, planned);
        }

        return DriverPay.ChargedUpTo(city, plan, here, planned) with
        {
            Revision = plan.Revision + 1,
        };
    }

    /// <summary>Neither the time nor the odometer goes back behind the run's last stop.</summary>
    internal static Waypoint WaypointAt(City city, CabPlan plan, Waypoint origin, Place place, DateTimeOffset time)
    {
        var leg = city.Travel.Between(origin.Place, place);
        var odometer = origin.OdometerMetres + (leg.IsReachable() ? leg.Metres : 0);
        if (plan.Run?.LastStop is not { } last)
        {
            return new Waypoint(place, time, odometer);
        }

        return new Waypoint(place, time > last.Time ? time : last.Time, Math.Max(odometer, last.OdometerMetres));
    }

    /// <summary>Lets a rider out of a cab that has arrived.</summary>
    /// <param name="leftAt">The place, when it is not the planned one.</param>
    internal static ServedStop Drop(City city, CabPlan plan, string ride, Place? leftAt) =>
        Drop(city, plan, ride, leftAt, exit: plan.Anchor);

    /// <summary>The same for a rider whose own ride ended before the cab came to its anchor.</summary>
    internal static ServedStop Drop(City city, CabPlan plan, string ride, Place? leftAt, Waypoint exit)
    {
        if (plan.Find(ride) is not { Boarded: { } boarded } passenger)
        {
            throw new InvalidOperationException("A drop-off comes before its pickup.");
        }

        var ridden = exit.Since(boarded);
        var standing = passenger.Rider.StandingAfter(ridden);
        var booking = leftAt is null ? passenger.Booking.Promising(standing.Fare) : passenger.Booking;
        var (rest, payCents) = DriverPay.Settle(city, plan, passenger);
        var update = PassengerUpdates.About(plan, passenger, PassengerState.DroppedOff) with
        {
            Fare = booking.PromisedFare,
            PickupAt = boarded.Time,
            DropoffAt = exit.Time,
            Stages = passenger.Stages,
            RiddenMetres = ridden.Metres,
            Detour = standing.Detour,
            Shared = passenger.Shared,
            DriverPayCents = payCents,
            LeftAt = leftAt,
        };
        return new ServedStop(new Stop(ride, StopKind.Dropoff), exit, rest, update);
    }

    /// <summary>Takes on the rider of the plan's first stop.</summary>
    internal static ServedStop Board(City city, CabPlan plan, Stop stop, Waypoint here)
    {
        // The rider who starts a run carries its base pay.
        var startsRun = plan.Run is null;
        var basePay = startsRun ? city.TariffOf(plan.PassengerOf(stop).Booking).DriverPay(default) : 0;
        var boarded = plan.Changing(
            passenger => passenger.Rider.Id == stop.Ride,
            passenger => passenger with { Boarded = here, PayShare = passenger.PayShare + basePay }
        );
        boarded = boarded with { Stops = plan.Stops[1..], Run = plan.Run ?? new Run(here, here, 0), Version = plan.Version + 1 };

        var staged = WithStage(city, boarded, isShared: !startsRun);
        return new ServedStop(stop, here, staged, PassengerUpdates.ForPassengers(city, staged)[staged.IndexOf(stop.Ride)]);
    }

    /// <summary>Records, for everyone aboard, the SIR stage of the pickup that has just been made.</summary>
    private static CabPlan WithStage(City city, CabPlan plan, bool isShared)
    {
        var itinerary = new Itinerary(city, plan).WithoutPickupsAfter(0);

        Passenger Staged(Passenger passenger)
        {
            var after = itinerary.FinalStanding(plan.IndexOf(passenger.Rider.Id));
            var stage = new Stage(plan.Anchor.Time, passenger.Standing(), after, Planned: false);
            return passenger with { Shared = isShared, Stages = [.. passenger.Stages, stage], StandingOffPlan = null };
        }

        return plan.Changing(passenger => passenger.IsAboard, Staged);
    }
}
