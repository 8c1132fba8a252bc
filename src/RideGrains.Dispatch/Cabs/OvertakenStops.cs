using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>
/// A stop whose message comes after that of a later stop. It keeps its own time, and the cab does not drive back to it. The way
/// that the cab really took is unknown, so the ride is flagged.
/// </summary>
internal static class OvertakenStops
{
    public static bool IsOvertaken(Run run, Place place, DateTimeOffset time) =>
        time < run.LastStop.Time && place.Point.MetresTo(run.LastStop.Place.Point) > StopEvidence.FarMetres;

    /// <param name="leftAt">The place of a drop-off, when it is not the planned one.</param>
    public static ServedStop Serve(City city, CabPlan plan, Run run, Stop stop, Place? leftAt, DateTimeOffset time)
    {
        var flagged = plan.Flagging(stop.Ride, RideFlags.ImplausibleStop);
        var ready = StopOrder.DivertedTo(city, flagged, stop) with { Revision = plan.Revision + 1, IsBoarding = false };
        return stop.Kind == StopKind.Pickup ? Board(city, ready, run, stop, time) : Drop(city, ready, run, stop, leftAt, time);
    }

    private static ServedStop Board(City city, CabPlan plan, Run run, Stop stop, DateTimeOffset time)
    {
        var place = plan.PlaceOf(stop);
        if (time >= run.Start.Time)
        {
            return StopService.Board(city, plan, stop, Before(city, run.LastStop, place, time));
        }

        // The run began with this rider, who alone bears the way to what was taken for its start.
        var start = Before(city, run.Start, place, time);
        var leg = LegOrNothing(city, place, run.Start.Place);
        var longerRun = run with { Start = start, Planned = run.Planned + leg };
        var charged = plan.Changing(
            passenger => passenger.Rider.Id == stop.Ride,
            passenger => passenger with { PayShare = city.TariffOf(passenger.Booking).DrivingPay(leg) }
        );
        return StopService.Board(city, charged with { Run = longerRun }, stop, start);
    }

    private static ServedStop Drop(City city, CabPlan plan, Run run, Stop stop, Place? leftAt, DateTimeOffset time)
    {
        var exit = Before(city, run.LastStop, leftAt ?? plan.PlaceOf(stop), time);
        var boarded = plan.PassengerOf(stop).Boarded ?? run.Start;
        var leastOdometer = boarded.OdometerMetres + LegOrNothing(city, boarded.Place, exit.Place).Metres;
        exit = exit with { OdometerMetres = Math.Max(exit.OdometerMetres, leastOdometer) };

        // The pay has been charged up to the last stop, and is settled there.
        var served = StopService.Drop(city, plan with { Anchor = run.LastStop }, stop.Ride, leftAt, exit);
        return served with { Plan = served.Plan with { Anchor = plan.Anchor } };
    }

    /// <summary>The waypoint from which a cab drove straight to a later one.</summary>
    private static Waypoint Before(City city, Waypoint later, Place place, DateTimeOffset time) =>
        new(place, time, later.OdometerMetres - LegOrNothing(city, place, later.Place).Metres);

    private static Leg LegOrNothing(City city, Place origin, Place destination)
    {
        var leg = city.Travel.Between(origin, destination);
        return leg.IsReachable() ? leg : default;
    }
}
