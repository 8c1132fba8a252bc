using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Zones;

/// <summary>
/// Deletes finished rides, and cabs that have left, once the retention is over. It walks the journal from its oldest page, and
/// comes back later for any ride that is still open.
/// </summary>
internal sealed class ZoneExpiry(GrainServices services, string zone, Journal journal, ZoneCheckpoint recovered)
{
    private const int PagesAtOnce = 32;
    private const int PagesPerRound = 8192;

    private readonly Dictionary<long, ulong> _unexpired = new(recovered.Unexpired);

    /// <summary>When the oldest page is due, if it has been found not to be yet.</summary>
    private DateTimeOffset _nextDue;

    private Task _running = Task.CompletedTask;

    public long OldestPage { get; private set; } = recovered.OldestPage;

    /// <inheritdoc cref="ZoneCheckpoint.Unexpired"/>
    public IReadOnlyDictionary<long, ulong> Unexpired => _unexpired;

    /// <summary>Rises whenever <see cref="OldestPage"/> or <see cref="Unexpired"/> changes.</summary>
    public long Changes { get; private set; }

    /// <summary>
    /// Starts a sweep unless one is running. Only a stepped round waits for it: a sweep that had to be quick would fall behind
    /// the bookings on a busy silo.
    /// </summary>
    /// <param name="saved">A ride may go only when a stored checkpoint has counted it.</param>
    public Task Start(ZoneCheckpoint saved)
    {
        if (_running.IsCompleted)
        {
            _running = services.Calls.AttemptPatiently(Sweep(saved));
        }

        return services.Settings.Stepped ? _running : Task.CompletedTask;
    }

    private async Task Sweep(ZoneCheckpoint saved)
    {
        var withFinishedRides = _unexpired.Where(page => (page.Value & ~saved.Open.GetValueOrDefault(page.Key)) != 0).ToList();
        await services.Calls.ForEachPatiently(withFinishedRides, page => ExpireRest(page.Key, page.Value, saved));

        var end = Math.Min(OldestPage + PagesPerRound, saved.NextPage);
        while (OldestPage < end && _nextDue <= services.Now)
        {
            var first = OldestPage;
            var isPassed = new bool[Math.Min(PagesAtOnce, end - first)];
            await services.Calls.ForEachPatiently(Enumerable.Range(0, isPassed.Length), async index =>
                isPassed[index] = await TryPass(first + index, saved)
            );

            var passed = isPassed.TakeWhile(done => done).Count();
            OldestPage += passed;
            Changes += passed;
            if (passed < isPassed.Length)
            {
                return;
            }
        }
    }

    /// <summary>Expires what it can of a page. False when the page's retention is not over yet.</summary>
    private async Task<bool> TryPass(long number, ZoneCheckpoint saved)
    {
        var record = journal.Page(number);
        if (await record.Load() is not { } page)
        {
            return true;
        }

        var due = page.WrittenAt + services.Settings.Retention;
        if (due > services.Now)
        {
            var knowsSooner = _nextDue > services.Now && _nextDue < due;
            _nextDue = knowsSooner ? _nextDue : due;
            return false;
        }

        // A page that fails, as when a cab cannot write to a full store, is tried again and holds up no later one.
        _unexpired[number] = JournalPage.AllSlots;
        await services.Calls.AttemptPatiently(ExpireSlots(record, number, JournalPage.AllSlots, saved));
        return true;
    }

    private Task ExpireRest(long number, ulong slots, ZoneCheckpoint saved) =>
        ExpireSlots(journal.Page(number), number, slots, saved);

    private async Task ExpireSlots(StoredRecord<JournalPage> record, long number, ulong slots, ZoneCheckpoint saved)
    {
        var stillOpen = slots & saved.Open.GetValueOrDefault(number);
        if (await record.Load() is { } page)
        {
            var finished = page.SlotsIn(slots & ~stillOpen);
            var cabs = page.Cabs.Select(cab => services.Cab(cab).Expire(page.WrittenAt));
            var rides = finished.Select(slot => ExpireRide(page.Rides[slot], new Ticket(zone, number, slot)));
            await Task.WhenAll(cabs.Concat(rides));
        }

        if (stillOpen == 0)
        {
            await record.Delete();
            _unexpired.Remove(number);
        }
        else
        {
            _unexpired[number] = stillOpen;
        }

        Changes++;
    }

    // A cab with no driver goes first, because only the ride knows of it.
    private async Task ExpireRide(string ride, Ticket ticket)
    {
        if (!services.City.Dispatch.Fleet)
        {
            var status = await services.Ride(ride).Status(ticket);
            await (status.Claim is { } claim ? services.Cab(claim.Cab).Expire(pageWrittenAt: null) : Task.CompletedTask);
        }

        await services.Ride(ride).Expire(ticket);
    }
}
