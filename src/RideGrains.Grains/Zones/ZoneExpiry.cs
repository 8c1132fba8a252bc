using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Zones;

namespace RideGrains.Grains.Zones;

/// <summary>Deletes finished rides and their cabs once the retention is over, by walking the journal from its oldest page.</summary>
internal sealed class ZoneExpiry(Dispatcher dispatcher, string zone, ZoneJournal journal, long oldestPage)
{
    private const int PagesAtOnce = 32;
    private const int PagesPerRound = 8192;

    private DateTimeOffset _nextDue;

    public long OldestPage { get; private set; } = oldestPage;

    /// <param name="saved">A ride may go only when a stored checkpoint has counted it.</param>
    public async Task Sweep(ZoneCheckpoint saved)
    {
        var end = Math.Min(OldestPage + PagesPerRound, saved.Open.Keys.Append(saved.NextPage).Min());
        while (OldestPage < end && _nextDue <= dispatcher.Now)
        {
            var (first, count) = (OldestPage, (int)Math.Min(PagesAtOnce, end - OldestPage));
            var expired = new bool[count];
            await dispatcher.Courier.ForEach(Enumerable.Range(0, count), async index =>
                expired[index] = await Expire(first + index)
            );
            OldestPage += expired.TakeWhile(done => done).Count();
            if (OldestPage < first + count)
            {
                return;
            }
        }
    }

    private async Task<bool> Expire(long number)
    {
        var record = journal.Page(number);
        if (await record.Load() is not { } page)
        {
            return true;
        }

        var due = page.WrittenAt + dispatcher.Settings.Retention;
        if (due > dispatcher.Now)
        {
            _nextDue = _nextDue > dispatcher.Now && _nextDue < due ? _nextDue : due;
            return false;
        }

        await Task.WhenAll(page.Rides.Select((ride, slot) => Expire(ride, new Ticket(zone, number, slot))));
        await record.Delete();
        return true;
    }

    // The cab goes first, because only the ride knows of it. A fleet's cabs outlive their rides.
    private async Task Expire(string ride, Ticket ticket)
    {
        if (!dispatcher.City.Dispatch.Fleet && (await dispatcher.Ride(ride).Check(ticket)).Claim is { } claim)
        {
            await dispatcher.Cab(claim.Cab).Expire();
        }

        await dispatcher.Ride(ride).Expire(ticket);
    }
}
