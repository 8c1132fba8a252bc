using System.Text.Json;
using Orleans.Concurrency;
using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Dispatch.Service;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Dashboard;
using RideGrains.Grains.Hosting;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Zones;

/// <summary>One zone: its pool, its view of nearby cabs, its rounds and its daily totals.</summary>
[GrainType("zone"), Reentrant, EvenPlacement]
internal sealed class ZoneGrain(GrainServices services)
    : Grain,
        IZoneGrain,
        IInternalZoneGrain,
        IRoundSteps,
        IRemindable,
        IDisposable
{
    private readonly RecentRequests _recent = new();
    private string _id = null!;
    private ZoneStore _store = null!;
    private ZoneCabs _cabs = null!;
    private OverdueChecks _overdue = null!;
    private WorkTimer? _timer;
    private ZoneRound? _round;
    private DateTimeOffset _lastRoundAt;
    private bool _hasWork;

    private ZoneRides Rides => _store.Rides;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _id = this.GetPrimaryKeyString();
        _store = await ZoneStore.Open(services, this.GetGrainId());
        _cabs = new ZoneCabs(_id);
        _cabs.Restore(_store.SavedCabs);
        _overdue = new OverdueChecks(services, _id, Rides, _cabs);
        _lastRoundAt = services.City.Dispatch.RoundAtOrBefore(services.Now);
        _timer = services.Settings.Stepped ? null : new WorkTimer(this, services.Settings.Tick, Tick);
        services.RemoteZones.NoteArrival(_id);
        if (!_store.IsSettled || _cabs.Count > 0)
        {
            NoteWork();
        }
    }

    public async Task<Result<Booking>> Enqueue(Rider rider, string? note, Tariff? tariff, Walks? walks)
    {
        if (Rides.WaitingCount + _store.Journal.Queued >= services.Settings.MaxWaitingPerZone)
        {
            return Refusals.PoolFull;
        }

        var entry = await WithReminder(_store.Journal.AppendRide(rider.Id));
        var booking = new Booking(rider, entry.WrittenAt, entry.Ticket)
        {
            Note = note,
            Walks = walks,
            Tariff = tariff,
            Currency = services.City.Currency,
        }.PricedWith(_store.Theta);
        Rides.Apply(new RideStatusUpdate(entry.Ticket) { Waiting = booking }, entry.WrittenAt);
        return booking;
    }

    public async Task<Ticket> OpenTicket(string ride) => (await WithReminder(_store.Journal.AppendRide(ride))).Ticket;

    public async Task<DateTimeOffset> JournalCab(string cab) => (await WithReminder(_store.Journal.AppendCab(cab))).WrittenAt;

    public Task<TicketState> Observe(RideStatusUpdate status)
    {
        var before = Rides.IsOpen(status.Ticket) ? TicketState.Open : TicketState.Closed;
        Rides.Apply(status, services.Now);
        return Task.FromResult(before);
    }

    public Task Track(CabPlan plan, DateTimeOffset? dueAt)
    {
        NoteWork();
        _cabs.Track(plan, dueAt);
        return Task.CompletedTask;
    }

    public Task Forget(string cab)
    {
        _cabs.Forget(cab);
        return Task.CompletedTask;
    }

    public Task<ZoneSnapshot> Snapshot()
    {
        var snapshot = ZoneSnapshot.Of(RidersForNeighbours(), _cabs.ForNeighbours(services.City, services.Now));
        return Task.FromResult(snapshot with { Demand = _recent.Demand });
    }

    public Task<ZoneChanges> ChangesSince(CabListMark known) =>
        Task.FromResult(new ZoneChanges(RidersForNeighbours(), _cabs.ChangesSince(known, services.City), _recent.Demand));

    public Task<double> Theta() => Task.FromResult(_store.Theta);

    public Task<ZoneView> Get() => Task.FromResult(View());

    public Task<JsonElement> GetState() =>
        Task.FromResult(DashboardStates.OfZone(View(), Rides.Waiting(), _store.Theta, services.Now));

    public async Task<RoundWork> OpenRound()
    {
        await CatchUp();
        await _overdue.WakeDepartedCabs();
        if (Spreading.IsOn(services.City))
        {
            _recent.Note(Rides.Waiting(), services.Now);
        }

        _round = new ZoneRound(services, _id, Rides, _cabs, _overdue);
        return new RoundWork(Rides.WaitingCount > 0, _round.LatePickups().Any(), services.City.Dispatch.Fleet && _cabs.Count > 0);
    }

    // A zone that has restarted in mid-round has no round, and sits the rest of it out.
    public Task HandOverLatePickups() => _round?.HandOverLatePickups() ?? Task.CompletedTask;

    public Task<PlannedStep> PlanWave(int wave) => _round?.PlanWave(wave) ?? Task.FromResult(PlannedStep.Nothing);

    public Task CommitWave() => _round?.CommitWave() ?? Task.CompletedTask;

    public Task Rebalance() => _round?.Rebalance() ?? Task.CompletedTask;

    public Task<PlannedStep> PlanFleetMoves() => _round?.PlanFleetMoves(_recent.Demand) ?? Task.FromResult(PlannedStep.Nothing);

    public Task CommitFleetMoves() => _round?.CommitFleetMoves() ?? Task.CompletedTask;

    public Task CloseRound()
    {
        if (_hasWork && _round?.Summary(_store.Theta) is { } summary)
        {
            services.Announce(listener => listener.RoundFinished(summary));
        }

        _round = null;
        return _store.CloseRound(_hasWork, _cabs.WithDrivers());
    }

    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        var isNeeded = !_store.IsSettled || _cabs.Count > 0;
        _store.Journal.LookForNewPages();
        return _timer?.SetReminder(isNeeded) ?? Task.CompletedTask;
    }

    public void Dispose()
    {
        _timer?.Dispose();
        services.RemoteZones.NoteDeparture(this.GetPrimaryKeyString());
    }

    private Task Tick()
    {
        var roundAt = services.City.Dispatch.RoundAtOrBefore(services.Now);
        if (roundAt <= _lastRoundAt)
        {
            return Task.WhenAll(CatchUp(), MakeKnown());
        }

        _lastRoundAt = roundAt;
        return Round.Run([this], shortestWave: services.Settings.Tick / 3);
    }

    private Task CatchUp() => Task.WhenAll(_store.RefreshThetaDaily(), _overdue.WakeDueCabs(), _overdue.CheckOverdueRides());

    /// <summary>A zone that has only cabs must be in the console too, and come back when its silo dies.</summary>
    private Task MakeKnown()
    {
        var listing = _hasWork ? _store.IntroduceToPolicy() : Task.CompletedTask;
        var reminding = _cabs.Count > 0 ? services.Calls.Attempt(_timer!.SetReminder(true)) : Task.CompletedTask;
        return Task.WhenAll(listing, reminding);
    }

    /// <summary>A journal entry is safe only once a reminder would bring the zone back for it.</summary>
    private async Task<JournalEntry> WithReminder(Task<JournalEntry> writing)
    {
        NoteWork();
        await Task.WhenAll(writing, _timer?.SetReminder(true) ?? Task.CompletedTask);
        return await writing;
    }

    private ZoneView View() =>
        new()
        {
            Id = _id,
            Outline = services.City.Zones.Outline(_id).ToLines(),
            Waiting = NearRiders().Count(),
            OpenRides = Rides.OpenCount,
            Today = _store.Totals.Days.GetValueOrDefault(services.Today, new Totals()).ToView(services.City.Currency),
            Cabs = Array.ConvertAll(_cabs.Snapshots(services.City, services.Now), cab => cab.Plan.ToMarker()),
        };

    /// <summary>The pool, less the reservations that are still far off.</summary>
    private IEnumerable<Booking> NearRiders()
    {
        var now = services.Now;
        return Rides.Waiting().Where(booking => ReservationTiming.IsNear(booking, now));
    }

    private Booking[] RidersForNeighbours() => [.. NearRiders().Take(RoundRules.MaxBatch / 2)];

    private void NoteWork()
    {
        if (!_hasWork)
        {
            _hasWork = true;
            services.Announce(listener => listener.ZoneStarted(_id));
        }
    }
}
