using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Zones;

/// <summary>
/// The durable list of a zone's ride ids. Bookings that arrive during one write share the next, so a booking costs a part of one
/// small page however large the pool is.
/// </summary>
internal sealed class ZoneJournal(Dispatcher dispatcher, GrainId grain, RideBook book, long nextPage)
{
    private const int PagesReadAtOnce = 128;

    private readonly string _zone = grain.Key.ToString();
    private readonly Queue<(string Ride, TaskCompletionSource<(Ticket, DateTimeOffset)> Written)> _queue = new();
    private Task _writing = Task.CompletedTask;
    private bool _endKnown;

    /// <summary>Every open ride on an earlier page is in the book.</summary>
    public long NextPage { get; private set; } = nextPage;

    public int Queued => _queue.Count;

    public bool IsWriting => !_writing.IsCompleted;

    /// <summary>Puts the rides that a checkpoint lists as open, and all later ones, into the book.</summary>
    public async Task Recover(IReadOnlyDictionary<long, ulong> open)
    {
        foreach (var chunk in open.Chunk(PagesReadAtOnce))
        {
            await Task.WhenAll(chunk.Select(async page => Adopt(page.Key, await Page(page.Key).Load(), page.Value)));
        }

        await FindEnd();
    }

    public Task<(Ticket Ticket, DateTimeOffset WrittenAt)> Append(string ride)
    {
        var written = new TaskCompletionSource<(Ticket, DateTimeOffset)>(TaskCreationOptions.RunContinuationsAsynchronously);
        _queue.Enqueue((ride, written));
        Start();
        return written.Task;
    }

    /// <summary>Looks for pages that a second activation of the zone, alive for a moment in a failover, may have written.</summary>
    public void CatchUp()
    {
        if (_writing.IsCompleted)
        {
            _endKnown = false;
            Start();
        }
    }

    public Stored<JournalPage> Page(long number) =>
        dispatcher.Record<JournalPage>(grain, FormattableString.Invariant($"page-{number}"));

    private void Start() => _writing = _writing.IsCompleted ? Write() : _writing;

    private async Task Write()
    {
        do
        {
            var batch = Enumerable.Range(0, Math.Min(_queue.Count, JournalPage.Slots)).Select(_ => _queue.Dequeue()).ToList();
            try
            {
                await FindEnd();
                if (batch.Count > 0)
                {
                    var (number, page) = (NextPage, new JournalPage(dispatcher.Now, [.. batch.Select(entry => entry.Ride)]));
                    Adopt(number, await Page(number).Save(page), ulong.MaxValue);
                    NextPage++;
                    batch
                        .Index()
                        .ToList()
                        .ForEach(entry => entry.Item.Written.SetResult((new Ticket(_zone, number, entry.Index), page.WrittenAt)));
                }
            }
            catch (Exception error)
            {
                // The page may be there all the same. Its rides were never stored, which the zone finds out by asking them.
                _endKnown = false;
                batch.ForEach(entry => entry.Written.SetException(error));
            }
        } while (_queue.Count > 0);
    }

    private async ValueTask FindEnd()
    {
        while (!_endKnown && await Page(NextPage).Load() is { } page)
        {
            Adopt(NextPage++, page, ulong.MaxValue);
        }

        _endKnown = true;
    }

    private void Adopt(long number, JournalPage? page, ulong slots)
    {
        for (var slot = 0; slot < page?.Rides.Length; slot++)
        {
            if ((slots >> slot & 1) == 1)
            {
                book.Open(new Ticket(_zone, number, slot), page.Rides[slot], page.WrittenAt);
            }
        }
    }
}
