using RideGrains.Dispatch.Zones;

namespace RideGrains.Grains.Zones;

/// <summary>
/// Wakes the cabs that are due and asks after overdue rides. This finishes any hand-off that a crash cut short.
/// </summary>
internal sealed class OverdueChecks(GrainServices services, string zone, ZoneRides rides, ZoneCabs cabs)
{
    private const int ChecksAtOnce = 2000;

    public Task WakeDueCabs() => Wake(cabs.TakeDue(services.Now));

    /// <summary>A cab that has driven out of the zone then reports to the one that it is in.</summary>
    public Task WakeDepartedCabs() => Wake(cabs.Departed(services.City, services.Now));

    public Task CheckOverdueRides() => services.Calls.ForEach(rides.TakeOverdue(services.Now, ChecksAtOnce), Check);

    /// <summary>Takes a ride's own word, and has its cab look into a claim that is unconfirmed or running late.</summary>
    public async Task Check(TicketedRide entry)
    {
        var status = await services.Ride(entry.Ride).Status(entry.Ticket);
        var isRecovering = rides.LacksStatus(entry.Ticket);
        rides.Apply(status, services.Now);

        var isOnTime = status.DueAt > services.Now;
        if (status is { Claim: { } claim, Outcome: null } && (isRecovering || !isOnTime))
        {
            await services.Cab(claim.Cab).Reconcile(entry.Ride, claim);
        }
    }

    private Task Wake(List<string> due) => services.Calls.ForEach(due, cab => services.Cab(cab).Wake(zone));
}
