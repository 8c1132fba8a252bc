using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>Carries out a cab's stops: those that a driver confirms, and those that the clock makes due.</summary>
internal sealed class CabStops(GrainServices services, CabStore store)
{
    /// <summary>False while a ride may have agreed to a pickup that the cab has not stored, as in a new activation.</summary>
    private bool _arePickupsStored;

    /// <summary>The stored plan, with any pickup finished that a failure cut short. Null for an unknown cab.</summary>
    public async ValueTask<CabPlan?> LoadPlan()
    {
        var plan = await store.LoadPlan();

        // A cab with no driver needs no such care: the stop is still due, so it is made again.
        return plan is null || _arePickupsStored || !plan.HasDriver() ? plan : await FinishPickups(plan);
    }

    /// <summary>Does and stores everything that the clock has made due. Null for an unknown cab.</summary>
    public async Task<CabPlan?> AdvanceToNow()
    {
        if (await LoadPlan() is not { } plan)
        {
            return null;
        }

        return plan.HasDriver() ? await EnforceDeadlines(plan) : await ServeDueStops(plan);
    }

    /// <summary>Stores a stop. The ride is asked before a pickup; if it is no longer to be had, it is dropped instead.</summary>
    public async Task<CabPlan> Carry(CabPlan before, ServedStop served)
    {
        if (served.Stop.Kind == StopKind.Dropoff)
        {
            var afterDropoff = await store.Save(new PlanChange(served.Plan, [served.Update]));
            services.Announce(listener => listener.StopServed(served));
            return afterDropoff;
        }

        _arePickupsStored = false;
        var boards = await services.Ride(served.Stop.Ride).Update(served.Update) == UpdateAnswer.Yours;
        var after = boards ? served.Plan : ReportedStops.WithoutPickup(services.City, before, served.Stop, served.At.Time);
        var stored = await store.Save(after);
        _arePickupsStored = true;

        if (boards)
        {
            store.NoteDelivered(served.Update);
            services.Announce(listener => listener.StopServed(served));
        }

        return stored;
    }

    private async Task<CabPlan> ServeDueStops(CabPlan plan)
    {
        var now = services.Now;
        while (plan.NextStopAt(services.City) is { } time && time <= now)
        {
            plan = await Carry(plan, StopService.ServeNext(services.City, plan, time));
        }

        return plan;
    }

    private async Task<CabPlan> EnforceDeadlines(CabPlan plan)
    {
        var city = services.City;
        var now = services.Now;
        if (!(new DriverDeadlines(city, services.Uptime.ListeningSince).Next(plan) <= now))
        {
            return plan;
        }

        var deadlines = new DriverDeadlines(city, await services.Uptime.Refresh());
        if (deadlines.SilentAt(plan) <= now)
        {
            plan = await store.Save(Releases.SignOff(city, plan, HistoryEvents.CabSilent, now));
        }

        var overdue = deadlines.OverduePickups(plan, now);
        if (overdue.Length > 0)
        {
            plan = await store.Save(Releases.GiveBack(city, plan, overdue, HistoryEvents.CabOverdue, now));
        }

        while (deadlines.AssumedDropoff(plan, now) is { } dropoff)
        {
            plan = await Carry(plan, dropoff);
        }

        return plan;
    }

    /// <summary>Boards each rider whose ride has agreed to the pickup, before anything else can change the stops.</summary>
    private async Task<CabPlan> FinishPickups(CabPlan plan)
    {
        foreach (var passenger in Array.FindAll(plan.Passengers, passenger => !passenger.IsAboard))
        {
            _arePickupsStored = false;
            var ride = await services.Ride(passenger.Rider.Id).Read();
            if (
                ride is { Phase: RidePhase.Aboard, Update: { } pickup }
                && ride.Claim == new Claim(plan.Id, passenger.ClaimNumber)
            )
            {
                var report = new StopReport(new Stop(passenger.Rider.Id, StopKind.Pickup), pickup.PickupAt);
                plan = Positions.WithOdometerNoted(services.City, plan, services.Now);
                plan = await Carry(plan, ReportedStops.Serve(services.City, plan, report, services.Now));
            }
        }

        _arePickupsStored = true;
        return plan;
    }
}
