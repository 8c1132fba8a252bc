using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Zones;

namespace RideGrains.Grains.Zones;

/// <summary>Wakes the cabs that are due and asks after rides that are overdue. This is what finishes any hand-off that a crash cut short.</summary>
internal sealed class ZoneUpkeep(Dispatcher dispatcher, string zone, RideBook book, CabBoard cabs)
{
    private const int ChecksAtOnce = 2000;

    public Task WakeDueCabs() => Wake(cabs.TakeDue(dispatcher.Now));

    public Task HandOverDepartedCabs() => Wake(cabs.Departed(dispatcher.Now));

    public Task CheckOverdueRides() =>
        dispatcher.Courier.ForEach(book.TakeOverdue(dispatcher.Now, ChecksAtOnce), entry => Check(entry.Ticket, entry.Ride));

    /// <summary>Takes a ride's own word, and has its cab look into a claim that is unconfirmed or running late.</summary>
    public async Task Check(Ticket ticket, string ride)
    {
        var news = await dispatcher.Ride(ride).Check(ticket);
        var recovering = book.IsUnheard(ticket);
        book.Apply(news, dispatcher.Now);
        if (news is { Claim: { } claim, Outcome: null } && (recovering || !(news.DueAt > dispatcher.Now)))
        {
            await dispatcher.Cab(claim.Cab).Reconcile(ride, claim);
        }
    }

    private Task Wake(List<string> due) => dispatcher.Courier.ForEach(due, cab => dispatcher.Cab(cab).Wake(zone));
}
