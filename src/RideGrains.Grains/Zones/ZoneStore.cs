using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Policy;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Zones;

/// <summary>A zone's durable side: the journal, the checkpoint, and the exchange of reports for θ with the policy.</summary>
internal sealed class ZoneStore
{
    private readonly GrainServices _services;
    private readonly string _zone;
    private readonly StoredRecord<ZoneCheckpoint> _record;
    private readonly ZoneExpiry _expiry;
    private readonly LedgerSweep? _ledger;
    private readonly Dictionary<DateOnly, Totals> _reported = [];
    private ZoneCheckpoint _saved;
    private long _savedChanges;
    private DateOnly? _thetaDay;
    private bool _isKnownToPolicy;

    private ZoneStore(GrainServices services, GrainId grain, StoredRecord<ZoneCheckpoint> record, ZoneCheckpoint saved)
    {
        _services = services;
        _zone = grain.Key.ToString();
        _record = record;
        _saved = saved;
        Totals = new ZoneTotals(saved.Days);
        Rides = new ZoneRides(services.City, Totals);
        Journal = new Journal(services, grain, Rides.Open, saved.NextPage);
        _expiry = new ZoneExpiry(services, _zone, Journal, saved);
        _ledger = services.Ledger is { } ledger ? new LedgerSweep(services, ledger, _zone, Journal) : null;
        Theta = saved.Theta ?? services.City.Rules.Discount.ThetaDegrees;
    }

    public ZoneTotals Totals { get; }

    public ZoneRides Rides { get; }

    public Journal Journal { get; }

    /// <summary>In degrees: the policy's last word, so that a booking need not ask it.</summary>
    public double Theta { get; private set; }

    /// <inheritdoc cref="ZoneCheckpoint.Cabs"/>
    public string[] SavedCabs => _saved.Cabs;

    /// <summary>True when nothing is left to serve, store, report or expire.</summary>
    public bool IsSettled
    {
        get
        {
            var isJournalEmpty = _saved.OldestPage == Journal.NextPage && _saved.Unexpired.Count == 0;
            return isJournalEmpty && Journal.Queued == 0 && !Journal.IsWriting && !Unreported().Any();
        }
    }

    private long Changes => Rides.Changes + Totals.Changes + _expiry.Changes;

    public static async Task<ZoneStore> Open(GrainServices services, GrainId grain)
    {
        var record = services.Record<ZoneCheckpoint>(grain, "zone");
        var saved = await record.Load() ?? new ZoneCheckpoint();
        var store = new ZoneStore(services, grain, record, saved);
        await Task.WhenAll(store.Journal.Recover(saved.Open), store.RefreshThetaDaily());
        return store;
    }

    /// <summary>Asks the policy only when it has not answered yet today.</summary>
    public Task RefreshThetaDaily() => _thetaDay == _services.Today ? Task.CompletedTask : RefreshTheta();

    /// <summary>Has the policy list the zone, and so the console show it, without waiting for a round.</summary>
    public Task IntroduceToPolicy() => _isKnownToPolicy ? Task.CompletedTask : SendReports([]);

    /// <param name="hasWork">Whether the policy should list the zone even before it has totals.</param>
    /// <param name="cabs">Those with drivers.</param>
    public async Task CloseRound(bool hasWork, string[] cabs)
    {
        try
        {
            await SaveAndReport(hasWork, cabs);
        }
        finally
        {
            // Also when the checkpoint fails: on a full store, only deleting makes room for the next.
            await (_ledger?.Start(_saved) ?? Task.CompletedTask);
            await _expiry.Start(_ledger?.HoldingUnrecorded(_saved) ?? _saved);
        }
    }

    private async Task SaveAndReport(bool hasWork, string[] cabs)
    {
        await RestoreMissingDays();

        // A page that names only cabs changes nothing else, yet can expire only once a checkpoint covers it.
        if (Changes != _savedChanges || Journal.NextPage != _saved.NextPage || !cabs.SequenceEqual(_saved.Cabs))
        {
            await SaveCheckpoint(cabs);
        }

        // Only stored totals are reported, so the policy never holds more than a restarted zone would.
        ZoneReport[] reports = [.. Unreported()];
        var hasSomethingToSay = reports.Length > 0 || (hasWork && !_isKnownToPolicy);
        await (hasSomethingToSay ? SendReports(reports) : RefreshTheta());

        Totals.ForgetReported(_services.Today, _reported);
    }

    private async Task RestoreMissingDays()
    {
        foreach (var day in Rides.MissingDays())
        {
            var call = _services.Policy.ReportedTotals(_zone, day);
            if (await _services.Calls.Succeeds(call))
            {
                Totals.Restore(day, await call);
            }
        }

        Rides.CountRestored(_services.Now);
    }

    private async Task SaveCheckpoint(string[] cabs)
    {
        // After a failed write, this reads the record's present version.
        await _record.Load();

        var changes = Changes;
        var checkpoint = new ZoneCheckpoint
        {
            OldestPage = _expiry.OldestPage,
            NextPage = Journal.NextPage,
            Open = Rides.OpenSlots(),
            Unexpired = new(_expiry.Unexpired),
            Days = new(Totals.Days),
            Cabs = cabs,
            Theta = Theta,
        };
        _saved = await _record.Save(checkpoint);
        _savedChanges = changes;

        foreach (var day in _reported.Keys.Where(day => !_saved.Days.ContainsKey(day)))
        {
            _reported.Remove(day);
        }
    }

    private IEnumerable<ZoneReport> Unreported()
    {
        var changedDays = _saved.Days.Where(day => day.Value != _reported.GetValueOrDefault(day.Key));
        return changedDays.Select(day => new ZoneReport(day.Key, day.Value));
    }

    private async Task SendReports(ZoneReport[] reports)
    {
        if (await TryTakeTheta(policy => policy.Exchange(_zone, reports)))
        {
            _isKnownToPolicy = true;
            Array.ForEach(reports, report => _reported[report.Day] = report.Totals);
        }
    }

    private Task<bool> RefreshTheta() => TryTakeTheta(policy => policy.Theta());

    /// <summary>Makes a call that the policy answers with θ. False when it did not answer.</summary>
    private async Task<bool> TryTakeTheta(Func<IInternalPolicyGrain, Task<double>> ask)
    {
        var day = _services.Today;
        var call = ask(_services.Policy);
        if (!await _services.Calls.Succeeds(call))
        {
            return false;
        }

        Theta = await call;
        _thetaDay = day;
        return true;
    }
}
