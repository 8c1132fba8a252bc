using RideGrains.Contracts;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>Carries out what a driver says of the cab's duty and whereabouts, on a plan that has noted the call.</summary>
internal sealed class DriverReports(GrainServices services, CabStore store)
{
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

        var reseated = plan with { Seats = report.Seats ?? plan.Seats };
        var fits = reseated.Seats >= plan.Seats || new Itinerary(city, reseated).FitsSeats;
        if (!report.OnDuty)
        {
            // Signing off always works, so seats that the riders still need are kept.
            var leaving = fits ? reseated : plan;
            await (
                plan.OnDuty ? store.Save(Releases.SignOff(city, leaving, HistoryEvents.CabSignedOff, now)) : store.Save(leaving)
            );
            return DriverOutcome.Stored;
        }

        if (!fits)
        {
            return Refusals.Conflict("seats_in_use", "The cab's stops need more seats than that.") with { Field = "seats" };
        }

        await store.Save(reseated with { OnDuty = true });
        return DriverOutcome.Stored;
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
}
