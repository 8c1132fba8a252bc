using System.Collections.Concurrent;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Zones;

/// <summary>
/// Makes sure that the ledger loses nothing: it follows the zone's journal, and writes each ride's row once its ticket has
/// closed. Its progress is kept in the ledger, so a ledger that is new or restored fills itself from the rides that are stored.
/// </summary>
internal sealed class LedgerSweep(GrainServices services, ILedgerWriter ledger, string zone, Journal journal)
{
    private const int PagesAtOnce = 32;
    private const int PagesPerRound = 8192;

    private LedgerProgress? _progress;
    private Task _running = Task.CompletedTask;

    /// <summary>Starts a sweep unless one is running. Only a stepped round waits for it.</summary>
    public Task Start(ZoneCheckpoint saved)
    {
        if (_running.IsCompleted)
        {
            _running = services.Calls.AttemptPatiently(Sweep(saved));
        }

        return services.Settings.Stepped ? _running : Task.CompletedTask;
    }

    /// <summary>The checkpoint as expiry must see it: a ride counts as open until the ledger has its final row.</summary>
    public ZoneCheckpoint HoldingUnrecorded(ZoneCheckpoint saved)
    {
        var progress = _progress ?? new LedgerProgress(0, saved.Unexpired);
        return saved with { NextPage = progress.NextPage, Open = progress.Unrecorded };
    }

    private async Task Sweep(ZoneCheckpoint saved)
    {
        var before = _progress ??= Resumed(await ledger.ReadProgress(zone), saved);
        var closedSince = before
            .Unrecorded.Select(page => new PageSlots(page.Key, page.Value & ~saved.Open.GetValueOrDefault(page.Key)))
            .Where(page => page.Slots != 0);
        var newPageCount = (int)Math.Clamp(saved.NextPage - before.NextPage, 0, PagesPerRound);
        var newPages = Enumerable.Range(0, newPageCount).Select(i => new PageSlots(before.NextPage + i, JournalPage.AllSlots));

        foreach (var pages in closedSince.Concat(newPages).Chunk(PagesAtOnce))
        {
            if (await TryReadRows(pages) is not { } rows)
            {
                break;
            }

            await ledger.Write(rows);
            _progress = Past(pages, _progress, saved);
        }

        if (!ReferenceEquals(_progress, before))
        {
            await ledger.WriteProgress(zone, _progress);
        }
    }

    /// <summary>Progress that does not fit the journal is from another store, or from before a time without a ledger.</summary>
    private static LedgerProgress Resumed(LedgerProgress stored, ZoneCheckpoint saved)
    {
        var fitsJournal = stored.NextPage >= saved.OldestPage && stored.NextPage <= saved.NextPage;
        var resumed = fitsJournal ? stored : new LedgerProgress(saved.OldestPage, new(saved.Unexpired));
        foreach (var (page, open) in saved.Open.Where(page => page.Key < resumed.NextPage))
        {
            resumed.Unrecorded[page] = resumed.Unrecorded.GetValueOrDefault(page) | open;
        }

        return resumed;
    }

    private static LedgerProgress Past(PageSlots[] pages, LedgerProgress progress, ZoneCheckpoint saved)
    {
        var unrecorded = new Dictionary<long, ulong>(progress.Unrecorded);
        foreach (var page in pages)
        {
            if (saved.Open.TryGetValue(page.Number, out var stillOpen))
            {
                unrecorded[page.Number] = stillOpen;
            }
            else
            {
                unrecorded.Remove(page.Number);
            }
        }

        return new LedgerProgress(Math.Max(progress.NextPage, pages.Max(page => page.Number) + 1), unrecorded);
    }

    /// <summary>Null when a ride did not answer.</summary>
    private async Task<List<LedgerRow>?> TryReadRows(PageSlots[] pages)
    {
        var idsByPage = await Task.WhenAll(pages.Select(RidesIn));
        List<string> ids = [.. idsByPage.SelectMany(page => page).Distinct()];
        var answers = new ConcurrentQueue<Ride?>();
        await services.Calls.ForEachPatiently(ids, async id => answers.Enqueue(await services.Ride(id).Read()));
        if (answers.Count < ids.Count)
        {
            return null;
        }

        return [.. answers.OfType<Ride>().Select(ride => LedgerRow.Of(ride, services.City.TimeZone))];
    }

    private async Task<IEnumerable<string>> RidesIn(PageSlots wanted)
    {
        var page = await journal.Page(wanted.Number).Load();
        return page?.SlotsIn(wanted.Slots).Select(slot => page.Rides[slot]) ?? [];
    }

    private readonly record struct PageSlots(long Number, ulong Slots);
}
