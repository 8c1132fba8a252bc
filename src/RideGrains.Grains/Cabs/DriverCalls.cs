using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Cabs;

/// <summary>Checks and carries out what a driver sends. Each method gives the refusal, or null when it is done.</summary>
internal sealed class DriverCalls(Dispatcher dispatcher, CabStore store, CabWork work)
{
    public async Task<Refusal?> Report(string id, CabPlan? plan, CabReport report)
    {
        var (city, now) = (dispatcher.City, dispatcher.Now);
        if (Check(id, plan, report) is { } refusal)
        {
            return refusal;
        }

        if (report.Position is { } position)
        {
            if (city.Travel.Snap(position.ToPoint()) is not { } place)
            {
                return Refusals.OffNetwork("position", position, city.Travel);
            }

            plan = plan is null ? new CabPlan(id, city.Rules.Capacity, new Waypoint(place, now, 0)) : Moved(plan, place);
        }

        if (plan is null)
        {
            return Refusals.Invalid("position", "is required to sign on");
        }

        plan = plan with { Seats = report.Seats ?? plan.Seats, HeardAt = now };
        if (new Itinerary(city, plan).Load.Max() > plan.Seats)
        {
            return Refusals.Conflict("seats_in_use", "The cab's stops need more seats than that.") with { Field = "seats" };
        }

        await (plan.OnDuty && !report.OnDuty ? work.SignOff(plan) : store.Save(plan with { OnDuty = report.OnDuty }));
        return null;
    }

    public async Task<Refusal?> Confirm(CabPlan plan, StopConfirmation confirmation)
    {
        if (string.IsNullOrEmpty(confirmation?.Ride) || !Enum.IsDefined(confirmation.Type))
        {
            return string.IsNullOrEmpty(confirmation?.Ride)
                ? Refusals.Invalid("ride", "is required")
                : Refusals.Invalid("type", "must be pickup, dropoff or no_show");
        }

        if (!plan.HasDriver())
        {
            return NoDriver();
        }

        var stop = new Stop(confirmation.Ride, confirmation.Type == StopType.Dropoff ? StopKind.Dropoff : StopKind.Pickup);
        if (!plan.Stops.Contains(stop))
        {
            return await IsRepeat(plan, stop, confirmation.Type) ? null : NotListed();
        }

        var now = dispatcher.Now;
        if (StopService.BringForward(dispatcher.City, plan with { HeardAt = now }, stop) is not { } ready)
        {
            return Refusals.Conflict("not_next_stop", "Another stop comes first; read the stop list again.");
        }

        var time = confirmation.At < now ? confirmation.At.Value.ToUniversalTime() : now;
        var after = await (confirmation.Type == StopType.NoShow ? work.NoShow(ready, time) : work.ServeNext(ready, time));
        return confirmation.Type == StopType.Pickup && after.Find(stop.Ride) is null ? NotListed() : null;
    }

    private static Refusal NoDriver() => Refusals.Conflict("no_driver", "This cab moves by the clock and has no driver.");

    private static Refusal NotListed() =>
        Refusals.Conflict("no_such_stop", "That stop is not on the list; the ride may have been cancelled or given back.");

    private Refusal? Check(string id, CabPlan? plan, CabReport? report) =>
        Refusals.CheckId(id)
        ?? report switch
        {
            null => Refusals.Invalid("report", "is required"),
            { Seats: < 1 or > RideRules.MaxCapacity } => Refusals.Invalid("seats", $"must be from 1 to {RideRules.MaxCapacity}"),
            { Position: { } position } when Refusals.CheckPosition("position", position) is { } invalid => invalid,
            _ when plan?.HasDriver() == false => NoDriver(),
            _ when plan is null && !dispatcher.City.Dispatch.Fleet => Refusals.Conflict(
                "no_fleet",
                "Cabs appear on demand here. Start with --fleet, or set Dispatch:Fleet, to let drivers sign on."
            ),
            _ => null,
        };

    /// <summary>A position from which the next stop cannot be reached is noise, such as a road beside the real one.</summary>
    private CabPlan Moved(CabPlan plan, Place place) =>
        plan.Destination() is { } destination && !dispatcher.City.Travel.Between(place, destination).IsReachable()
            ? plan
            : plan.SeenAt(place, dispatcher.Now, dispatcher.City.Travel);

    private async ValueTask<bool> IsRepeat(CabPlan plan, Stop stop, StopType type) =>
        type == StopType.Pickup
            ? plan.Find(stop.Ride) is not null || await store.HasDone(stop with { Kind = StopKind.Dropoff })
            : await store.HasDone(stop);
}
