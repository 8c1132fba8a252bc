using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Zones;

namespace RideGrains.Grains.Storage;

/// <summary>An id that is safely in the journal.</summary>
/// <param name="Ticket">Of a ride; a cab gets none.</param>
internal readonly record struct JournalEntry(Ticket Ticket, DateTimeOffset WrittenAt);

/// <summary>
/// The durable list of the ride ids of a zone, or of a day's reservations. All bookings that arrive during one write go into the
/// next, as one page of up to 64 ids, so the cost of a booking does not grow with the pool.
/// </summary>
/// <param name="onEntry">Is told of each ride that is written or found.</param>
internal sealed class Journal(GrainServices services, GrainId grain, Action<Ticket, string> onEntry, long nextPage)
{
    private const int PagesReadAtOnce = 128;

    private readonly string _zone = grain.Key.ToString();
    private readonly Queue<PendingEntry> _queue = new();

    /// <summary>Every open ride on an earlier page is among the zone's rides.</summary>
    public long NextPage { get; private set; } = nextPage;

    public int Queued => _queue.Count;

    /// <summary>False until the store has shown that there is no further page.</summary>
    public bool IsEndKnown { get; private set; }

    /// <summary>Ends, and never fails, when nothing is queued any more.</summary>
    public Task Writing { get; private set; } = Task.CompletedTask;

    public bool IsWriting => !Writing.IsCompleted;

    /// <summary>Opens the tickets that a checkpoint lists as open, and all later ones.</summary>
    public async Task Recover(IReadOnlyDictionary<long, ulong> openSlots)
    {
        foreach (var pages in openSlots.Chunk(PagesReadAtOnce))
        {
            await Task.WhenAll(pages.Select(page => RecoverPage(page.Key, page.Value)));
        }

        await FindEnd();
    }

    public Task<JournalEntry> AppendRide(string ride) => Append(new PendingEntry(ride, IsCab: false));

    public Task<JournalEntry> AppendCab(string cab) => Append(new PendingEntry(cab, IsCab: true));

    /// <summary>A second activation of the zone, alive for a moment in a failover, may have written pages.</summary>
    public void LookForNewPages()
    {
        if (!IsWriting)
        {
            IsEndKnown = false;
            Writing = WriteQueue();
        }
    }

    /// <summary>From the end, so that a failure leaves no gap.</summary>
    public async Task DeleteLastPage()
    {
        await Page(NextPage - 1).Delete();
        NextPage--;
    }

    public StoredRecord<JournalPage> Page(long number) =>
        services.Record<JournalPage>(grain, FormattableString.Invariant($"page-{number}"));

    private Task<JournalEntry> Append(PendingEntry entry)
    {
        _queue.Enqueue(entry);
        if (!IsWriting)
        {
            Writing = WriteQueue();
        }

        return entry.Written.Task;
    }

    private async Task WriteQueue()
    {
        do
        {
            List<PendingEntry> batch = [];
            while (batch.Count < JournalPage.Slots && _queue.TryDequeue(out var entry))
            {
                batch.Add(entry);
            }

            try
            {
                await FindEnd();
                await WritePage(batch);
            }
            catch (Exception error)
            {
                // The page may be there all the same. No ride has its tickets, which the zone finds out by asking them.
                IsEndKnown = false;
                batch.ForEach(entry => entry.Written.SetException(error));
            }
        } while (_queue.Count > 0);
    }

    private async Task WritePage(List<PendingEntry> batch)
    {
        if (batch.Count == 0)
        {
            return;
        }

        var number = NextPage;
        var newRides = batch.FindAll(entry => !entry.IsCab);
        var newCabs = batch.FindAll(entry => entry.IsCab);
        var page = new JournalPage(services.Now, [.. newRides.Select(entry => entry.Id)], [.. newCabs.Select(entry => entry.Id)]);
        await Page(number).Save(page);
        OpenTickets(number, page, JournalPage.AllSlots);
        NextPage++;

        foreach (var (slot, entry) in newRides.Index())
        {
            entry.Written.SetResult(new JournalEntry(new Ticket(_zone, number, slot), page.WrittenAt));
        }

        newCabs.ForEach(entry => entry.Written.SetResult(new JournalEntry(default, page.WrittenAt)));
    }

    private async Task RecoverPage(long number, ulong slots)
    {
        if (await Page(number).Load() is { } page)
        {
            OpenTickets(number, page, slots);
        }
    }

    /// <summary>As a rule the first page looked at is the end. The more pages turn up, the more are read at once.</summary>
    private async ValueTask FindEnd()
    {
        for (var count = 1; !IsEndKnown; count = Math.Min(2 * count, PagesReadAtOnce))
        {
            var pages = await Task.WhenAll(Enumerable.Range(0, count).Select(ahead => Page(NextPage + ahead).Load().AsTask()));
            foreach (var page in pages.TakeWhile(page => page is not null))
            {
                OpenTickets(NextPage, page!, JournalPage.AllSlots);
                NextPage++;
            }

            IsEndKnown = pages.Contains(null);
        }
    }

    private void OpenTickets(long number, JournalPage page, ulong slots)
    {
        foreach (var slot in page.SlotsIn(slots))
        {
            onEntry(new Ticket(_zone, number, slot), page.Rides[slot]);
        }
    }

    private sealed record PendingEntry(string Id, bool IsCab)
    {
        public TaskCompletionSource<JournalEntry> Written { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
