using RideGrains.Core.Matching;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>Why a reported stop cannot have happened.</summary>
public enum Impossibility
{
    None,
    DropoffBeforePickup,
    TooFewSeats,
}

/// <summary>Makes the stops that a driver reports, in whatever order and wherever they were made.</summary>
public static class ReportedStops
{
    /// <summary>A no-show this long before the cab could be at the pickup is flagged.</summary>
    private const double EarlyNoShowSeconds = 10;

    public static Impossibility Check(CabPlan plan, Stop stop)
    {
        var passenger = plan.PassengerOf(stop);
        if (stop.Kind == StopKind.Dropoff)
        {
            return passenger.IsAboard ? Impossibility.None : Impossibility.DropoffBeforePickup;
        }

        return plan.FreeRoom().Holds(passenger.Rider) ? Impossibility.None : Impossibility.TooFewSeats;
    }

    /// <param name="report">One that has passed <see cref="Check"/>.</param>
    public static ServedStop Serve(City city, CabPlan plan, StopReport report, DateTimeOffset now)
    {
        var stop = report.Stop;
        var evidence = StopEvidence.Of(city, plan, report, now);
        var isOwnDropoffPlace = stop.Kind == StopKind.Dropoff && report.Position is not null && evidence.FarPosition is not null;
        var leftAt = isOwnDropoffPlace ? city.Locate(report.Position!.Value) : null;
        if (evidence.IsImplausible || (isOwnDropoffPlace && leftAt is null))
        {
            plan = plan.Flagging(stop.Ride, RideFlags.ImplausibleStop);
        }

        if (plan.Run is { } run && OvertakenStops.IsOvertaken(run, leftAt ?? plan.PlaceOf(stop), evidence.Time))
        {
            var overtaken = OvertakenStops.Serve(city, plan, run, stop, leftAt, evidence.Time);
            var atLastStop = new StopEvidence(run.LastStop.Time, FarPosition: null, IsImplausible: false);
            return overtaken with { Plan = WhereItIs(city, StopOrder.Replanned(city, overtaken.Plan), atLastStop) };
        }

        var isAsPlanned = leftAt is null && StopOrder.IsInTurn(city, plan, stop);
        var ready = isAsPlanned ? StopOrder.MovedFirst(plan, stop) : StopOrder.DivertedTo(city, plan, stop);
        var served = leftAt is { } place
            ? StopService.Drop(city, StopService.Arrive(city, ready, place, evidence.Time), stop.Ride, place)
            : StopService.ServeNext(city, ready, evidence.Time);

        var after = isAsPlanned ? served.Plan : StopOrder.Replanned(city, served.Plan);
        return served with { Plan = WhereItIs(city, after, evidence) };
    }

    /// <summary>Ends the ride of a pickup at which nobody was waiting.</summary>
    public static PlanChange NoShow(City city, CabPlan plan, StopReport report, DateTimeOffset now)
    {
        var stop = report.Stop;
        var evidence = StopEvidence.Of(city, plan, report, now);
        var reachedAt = plan.DirectEta(city, stop).AddSeconds(-city.BoardingSeconds(plan.PassengerOf(stop).Rider));
        var isEarly = report.Position is null && evidence.Time < reachedAt.AddSeconds(-EarlyNoShowSeconds);
        var passenger = plan.PassengerOf(stop);
        var flagged = evidence.IsImplausible || isEarly ? passenger.Flagged(RideFlags.ImplausibleStop) : passenger;
        var update = PassengerUpdates.About(plan, flagged, PassengerState.NoShow);

        // A cab that never got to the pickup goes on from where it is.
        var wasThere = evidence.FarPosition is null && !isEarly;
        if (wasThere)
        {
            return new PlanChange(WhereItIs(city, WithoutPickup(city, plan, stop, evidence.Time), evidence), [update]);
        }

        var rest = Releases.Without(city, plan, [stop.Ride], now);
        return new PlanChange(evidence.FarPosition is null ? rest : WhereItIs(city, rest, evidence), [update]);
    }

    /// <summary>The plan of a cab that has come to a pickup and takes nobody on.</summary>
    public static CabPlan WithoutPickup(City city, CabPlan plan, Stop stop, DateTimeOffset time)
    {
        var isInTurn = StopOrder.IsInTurn(city, plan, stop);
        var origin = isInTurn ? plan.Anchor : plan.LastTurn();
        var here = StopService.WaypointAt(city, plan, origin, plan.PlaceOf(stop), time);
        var rest = plan.Without(stop.Ride) with { Anchor = here, IsBoarding = false, Run = plan.Run?.TurningAt(city, here) };
        return isInTurn ? StopOrder.WithNewStandings(city, rest) : StopOrder.Replanned(city, rest);
    }

    /// <summary>Moves a cab from the stop that it has reported to a position that is later, or that outweighs the stop.</summary>
    private static CabPlan WhereItIs(City city, CabPlan plan, StopEvidence evidence)
    {
        var stop = new TimedPoint(evidence.FarPosition ?? plan.Anchor.Place.Point, evidence.Time);
        var known = plan.Whereabouts;
        var noted = Positions.WithProgressNoted(plan with { Whereabouts = known with { LastStop = stop } }, evidence.Time);
        if (known.LastPosition is { } last && last.Time > evidence.Time)
        {
            return Positions.MovedTo(city, noted, last);
        }

        var atStop = noted with { Whereabouts = noted.Whereabouts with { IsOffMap = false } };
        return evidence.FarPosition is null ? atStop : Positions.MovedTo(city, noted, stop);
    }
}
