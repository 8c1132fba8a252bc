using RideGrains.Dispatch;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Policy;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Zones;

/// <summary>A zone's durable side: the journal, the checkpoint, and the exchange of reports for θ with the policy.</summary>
internal sealed class ZoneLedger
{
    private readonly Dispatcher _dispatcher;
    private readonly string _zone;
    private readonly Stored<ZoneCheckpoint> _store;
    private readonly ZoneExpiry _expiry;
    private readonly Dictionary<DateOnly, Totals> _reported = [];
    private ZoneCheckpoint _saved;
    private long _savedChanges;
    private DateOnly? _thetaDay;
    private bool _introduced;

    private ZoneLedger(Dispatcher dispatcher, GrainId grain, Stored<ZoneCheckpoint> store, ZoneCheckpoint saved)
    {
        (_dispatcher, _zone, _store, _saved) = (dispatcher, grain.Key.ToString(), store, saved);
        Book = new RideBook(dispatcher.City, saved.Days);
        Journal = new ZoneJournal(dispatcher, grain, Book, saved.NextPage);
        _expiry = new ZoneExpiry(dispatcher, _zone, Journal, saved.OldestPage);
        Theta = saved.Theta ?? dispatcher.City.Rules.Discount.ThetaDegrees;
    }

    public RideBook Book { get; }

    public ZoneJournal Journal { get; }

    /// <summary>In degrees: the policy's last word, so that a booking need not ask it.</summary>
    public double Theta { get; private set; }

    /// <summary>True when nothing is left to serve, store, report or expire.</summary>
    public bool IsSettled =>
        Journal.Queued == 0 && !Journal.IsWriting && _saved.OldestPage == Journal.NextPage && !Unreported().Any();

    public static async Task<ZoneLedger> Open(Dispatcher dispatcher, GrainId grain)
    {
        var store = dispatcher.Record<ZoneCheckpoint>(grain, "zone");
        var ledger = new ZoneLedger(dispatcher, grain, store, await store.Load() ?? new ZoneCheckpoint());
        await Task.WhenAll(ledger.Journal.Recover(ledger._saved.Open), ledger.KeepThetaCurrent());
        return ledger;
    }

    /// <summary>Asks the policy only when it has not answered yet today.</summary>
    public async Task KeepThetaCurrent()
    {
        if (_thetaDay != _dispatcher.City.DayOf(_dispatcher.Now))
        {
            await Hear(policy => policy.Theta());
        }
    }

    /// <param name="hasWork">Whether the policy should list the zone even before it has totals.</param>
    public async Task Close(bool hasWork)
    {
        if (Book.Changes != _savedChanges || _expiry.OldestPage != _saved.OldestPage)
        {
            await Checkpoint();
        }

        // Only stored totals are reported, so the policy never holds more than a restarted zone would.
        ZoneReport[] reports = [.. Unreported()];
        if (reports.Length == 0 && (_introduced || !hasWork))
        {
            await Hear(policy => policy.Theta());
        }
        else if (await Hear(policy => policy.Exchange(_zone, reports)))
        {
            _introduced = true;
            Array.ForEach(reports, report => _reported[report.Day] = report.Totals);
        }

        foreach (var day in Book.PastDays(_dispatcher.Now).Where(day => Book.Days[day] == _reported.GetValueOrDefault(day)))
        {
            Book.Forget(day);
        }

        await _expiry.Sweep(_saved);
    }

    private async Task Checkpoint()
    {
        await _store.Load();
        var changes = Book.Changes;
        _saved = await _store.Save(
            new ZoneCheckpoint
            {
                OldestPage = _expiry.OldestPage,
                NextPage = Journal.NextPage,
                Open = Book.OpenSlots(),
                Days = new(Book.Days),
                Theta = Theta,
            }
        );
        _savedChanges = changes;
        foreach (var day in _reported.Keys.Where(day => !_saved.Days.ContainsKey(day)))
        {
            _reported.Remove(day);
        }
    }

    private IEnumerable<ZoneReport> Unreported() =>
        _saved
            .Days.Where(day => day.Value != _reported.GetValueOrDefault(day.Key))
            .Select(day => new ZoneReport(day.Key, day.Value));

    private async Task<bool> Hear(Func<IPolicyDesk, Task<double>> ask)
    {
        var day = _dispatcher.City.DayOf(_dispatcher.Now);
        var call = ask(_dispatcher.Policy);
        if (!await _dispatcher.Courier.Try(call))
        {
            return false;
        }

        (Theta, _thetaDay) = (await call, day);
        return true;
    }
}
