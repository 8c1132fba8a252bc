using RideGrains.Contracts;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>Carries out what a driver says of the cab's duty and whereabouts, on a plan that has noted the call.</summary>
internal sealed class DriverReports(GrainServices services, CabStore store)
{
    /// <summary>A shift that is to end now may seem to end this long ago, by a phone's clock.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    private static readonly Refusal SeatsInUse = Refusals.Conflict(
        "seats_in_use",
        "The cab's stops need more seats than that."
    ) with
    {
        Field = "seats",
    };

    private static readonly Refusal WheelchairPlacesInUse = SeatsInUse with
    {
        Field = "wheelchairs",
        Detail = "The cab's stops need room for more wheelchairs than that.",
    };

    public async Task<DriverOutcome> SignOnNew(CabReport report)
    {
        var city = services.City;
        if (!city.Dispatch.Fleet)
        {
            return Refusals.Conflict(
                "no_fleet",
                "Cabs appear on demand here. Start with --fleet, or set Dispatch:Fleet, to let drivers sign on."
            );
        }

        if (report.Position is not { } position)
        {
            return Refusals.Invalid("position", "is required to sign on");
        }

        if (city.Locate(position.ToPoint()) is not { } place)
        {
            return Refusals.OffNetwork("position", position, city.Travel);
        }

        var now = services.Now;
        return await Report(new CabPlan(store.Id, city.Rules.Capacity, new Waypoint(place, now, 0)) { HeardAt = now }, report);
    }

    public async Task<DriverOutcome> Report(CabPlan plan, CabReport report)
    {
        var city = services.City;
        var now = services.Now;
        if (report.Position is { } position)
        {
            plan = Positions.After(city, plan, new TimedPoint(position.ToPoint(), now));
        }

        var resized = plan with { Seats = report.Seats ?? plan.Seats, Wheelchairs = report.Wheelchairs ?? plan.Wheelchairs };
        var fits = !plan.Size().Exceeds(resized.Size()) || new Itinerary(city, resized).FitsCab;
        if (!report.OnDuty)
        {
            // Signing off always works, so room that the riders still need is kept.
            var leaving = (fits ? resized : plan) with { ShiftEndsAt = null };
            await (
                plan.OnDuty ? store.Save(Releases.SignOff(city, leaving, HistoryEvents.CabSignedOff, now)) : store.Save(leaving)
            );
            return DriverOutcome.Stored;
        }

        if (!fits)
        {
            var hasTheSeats = new Itinerary(city, resized).Load.Max() <= resized.Seats;
            return hasTheSeats ? WheelchairPlacesInUse : SeatsInUse;
        }

        return await PutOnDuty(resized, report.ShiftEndsAt?.ToUniversalTime());
    }

    public async Task<DriverOutcome> ReportPositions(CabPlan plan, PositionBatch batch)
    {
        var points = batch.Positions.Select(timed => new TimedPoint(timed.Position.ToPoint(), timed.At.ToUniversalTime()));
        await store.Save(Positions.AfterAll(services.City, plan, points, services.Now));
        return DriverOutcome.Stored;
    }

    public async Task<DriverOutcome> BreakDown(CabPlan plan, BreakdownReport? report)
    {
        if (!plan.OnDuty && plan.Passengers.Length == 0)
        {
            return DriverOutcome.NothingToDo;
        }

        await store.Save(Releases.BreakDown(services.City, plan, report?.Position?.ToPoint(), services.Now));
        return DriverOutcome.Stored;
    }

    private async Task<DriverOutcome> PutOnDuty(CabPlan plan, DateTimeOffset? shiftEndsAt)
    {
        var now = services.Now;
        var onDuty = plan with { OnDuty = true };
        if (shiftEndsAt is not { } end || end == plan.ShiftEndsAt)
        {
            // A driver who fell silent never signed off, and must not be held to the end of an earlier shift.
            var startsNewShift = shiftEndsAt is null && !plan.OnDuty && plan.ShiftEndsAt <= now;
            await store.Save(startsNewShift ? onDuty with { ShiftEndsAt = null } : onDuty);
            return DriverOutcome.Stored;
        }

        if (end < now - ClockSkew)
        {
            return Refusals.Invalid("shiftEndsAt", "is in the past");
        }

        await store.Save(Releases.EndShiftAt(services.City, onDuty, end, now));
        return DriverOutcome.Stored;
    }
}
