using Orleans.Concurrency;
using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Hosting;

namespace RideGrains.Grains.Zones;

/// <summary>One zone: its pool, its view of nearby cabs, its rounds and its daily totals.</summary>
[GrainType("zone"), Reentrant, EvenPlacement]
internal sealed class ZoneGrain(Dispatcher dispatcher) : Grain, IZoneGrain, IZoneDesk, IZoneSteps, IRemindable, IDisposable
{
    private string _id = null!;
    private ZoneLedger _ledger = null!;
    private CabBoard _cabs = null!;
    private ZoneUpkeep _upkeep = null!;
    private ZoneAlarm? _alarm;
    private ZoneRound? _round;
    private DateTimeOffset _lastRound;
    private bool _hasWork;

    private RideBook Book => _ledger.Book;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _id = this.GetPrimaryKeyString();
        _ledger = await ZoneLedger.Open(dispatcher, this.GetGrainId());
        _cabs = new CabBoard(dispatcher.City, _id);
        _upkeep = new ZoneUpkeep(dispatcher, _id, Book, _cabs);
        _lastRound = dispatcher.City.Dispatch.RoundAtOrBefore(dispatcher.Now);
        _alarm = dispatcher.Settings.Stepped ? null : new ZoneAlarm(this, dispatcher.Settings.Tick, Tick);
        if (!_ledger.IsSettled)
        {
            NoteWork();
        }
    }

    public async Task<Booking?> Enqueue(Rider rider)
    {
        if (Book.WaitingCount + _ledger.Journal.Queued >= dispatcher.Settings.MaxWaitingPerZone)
        {
            return null;
        }

        NoteWork();
        var written = _ledger.Journal.Append(rider.Id);
        await Task.WhenAll(written, _alarm?.Remind(true) ?? Task.CompletedTask);
        var (ticket, time) = await written;
        var booking = new Booking(rider with { Discount = rider.Discount.WithTheta(_ledger.Theta) }, time, ticket);
        Book.Apply(new RideNews(ticket) { Waiting = booking }, time);
        return booking;
    }

    public Task<bool> Observe(RideNews news) => Task.FromResult(Book.Apply(news, dispatcher.Now));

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

    public Task<ZoneSnapshot> Snapshot() =>
        Task.FromResult(
            new ZoneSnapshot([.. Book.Waiting().Take(Grouping.MaxBatch / 2)], _cabs.ShownToNeighbours(dispatcher.Now))
        );

    public Task<CabPlan[]> SpareCabs() => Task.FromResult(_cabs.Spare(dispatcher.Now));

    public Task<double> Theta() => Task.FromResult(_ledger.Theta);

    public Task<ZoneView> Get() =>
        Task.FromResult(
            new ZoneView
            {
                Id = _id,
                Outline = dispatcher.City.Zones.Outline(_id).ToLines(),
                Waiting = Book.WaitingCount,
                OpenRides = Book.OpenCount,
                Today = Book.Days.GetValueOrDefault(dispatcher.City.DayOf(dispatcher.Now), new Totals()).ToView(),
                Cabs = Array.ConvertAll(_cabs.Sightings(dispatcher.Now), cab => cab.Plan.ToMarker()),
            }
        );

    public async Task<bool> OpenRound()
    {
        await Upkeep();
        await _upkeep.HandOverDepartedCabs();
        _round = new ZoneRound(dispatcher, _id, Book, _cabs, _upkeep);
        return Book.WaitingCount > 0;
    }

    public async Task<bool> Plan(int wave) => _round is not null && await _round.Plan(wave);

    public Task Commit() => _round?.Commit() ?? Task.CompletedTask;

    public Task Rebalance() => _round?.Rebalance() ?? Task.CompletedTask;

    public Task CloseRound()
    {
        if (_hasWork && _round?.Summary(_ledger.Theta) is { } summary)
        {
            dispatcher.Announce(listener => listener.RoundFinished(summary));
        }

        _round = null;
        return _ledger.Close(_hasWork);
    }

    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        var wanted = !_ledger.IsSettled || _cabs.Count > 0;
        _ledger.Journal.CatchUp();
        return _alarm?.Remind(wanted) ?? Task.CompletedTask;
    }

    public void Dispose() => _alarm?.Dispose();

    private async Task Tick()
    {
        var round = dispatcher.City.Dispatch.RoundAtOrBefore(dispatcher.Now);
        if (round <= _lastRound)
        {
            await Upkeep();
            return;
        }

        _lastRound = round;
        await OpenRound();
        for (var wave = 0; wave < Round.Waves && Book.WaitingCount > 0; wave++)
        {
            // The pause gives neighbours time to commit the groups that are theirs.
            var pause = Task.Delay(dispatcher.Settings.Tick / 3);
            await Plan(wave);
            await Task.WhenAll(Commit(), pause);
        }

        await Rebalance();
        await CloseRound();
    }

    private Task Upkeep() => Task.WhenAll(_ledger.KeepThetaCurrent(), _upkeep.WakeDueCabs(), _upkeep.CheckOverdueRides());

    private void NoteWork()
    {
        if (!_hasWork)
        {
            _hasWork = true;
            dispatcher.Announce(listener => listener.ZoneStarted(_id));
        }
    }
}
