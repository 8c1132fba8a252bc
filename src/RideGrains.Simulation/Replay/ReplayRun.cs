using System.Diagnostics;
using RideGrains.Contracts;
using RideGrains.Data;
using RideGrains.Data.Trips;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains.Zones;
using RideGrains.Simulation.Drivers;

namespace RideGrains.Simulation.Replay;

/// <summary>What to replay trips under.</summary>
public sealed record ReplaySetup(City City, LearningRules Learning)
{
    /// <summary>Null when cabs appear on demand.</summary>
    public IReadOnlyList<FleetCab>? Fleet { get; init; }

    /// <summary>The roads as a fleet's drivers find them; null when they make every stop at its ETA.</summary>
    public Street? Street { get; init; }

    /// <summary>Decides who pools; null when all do who do not say otherwise.</summary>
    public Acceptance? Acceptance { get; init; }

    public ReplayExports? Exports { get; init; }

    /// <summary>Is told the number of requests that have ended, after each round.</summary>
    public Action<long>? Progress { get; init; }
}

/// <summary>Books trips into the real grains and runs their rounds on a simulated clock. It decides nothing itself.</summary>
public sealed class ReplayRun : IAsyncDisposable
{
    /// <summary>Far longer than any ride: a replay that goes on past this has a fault, and says so instead of hanging.</summary>
    private static readonly TimeSpan LongestRide = TimeSpan.FromDays(60);

    private static readonly TimeSpan ReportPeriod = TimeSpan.FromSeconds(10);

    private readonly ReplaySetup _setup;
    private readonly City _city;
    private readonly RoundStepper _stepper = new();
    private readonly SimulatedDrivers _drivers;
    private readonly ReplayRecorder _recorder;
    private readonly ReplaySilo _silo;
    private readonly SortedSet<DateOnly> _days = [];
    private long _requests;
    private DateTimeOffset _lastRequestAt;
    private double _paceAtLastRequest;
    private bool _hasMoreTrips = true;

    public ReplayRun(ReplaySetup setup)
    {
        var dispatch = setup.City.Dispatch with { Fleet = setup.Fleet is not null, SilenceSeconds = null };
        _setup = setup;
        _city = setup.City with { Dispatch = dispatch };
        _drivers = setup.Street is { } street ? new StreetDrivers(_city, street, ReportPeriod) : new PunctualDrivers();
        _recorder = new ReplayRecorder(setup.Exports);
        _silo = new ReplaySilo(_city, setup.Learning, _stepper, _drivers, _recorder);
    }

    public ReplayTally Tally => _recorder.Tally;

    private long OpenRides => _requests - Tally.Totals.Requests();

    /// <param name="trips">In time order, and already on the first.</param>
    public async Task<ReplayResult> Play(IEnumerator<AdmittedTrip> trips, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        await _silo.Start();
        _silo.Now = trips.Current.Trip.Time;
        await _drivers.SignOn(_silo.Grains, _setup.Fleet ?? [], _silo.Now);

        var riders = new SimulatedRiders(_silo.Grains, _setup.Acceptance);
        var roundAt = _city.Dispatch.RoundAtOrBefore(_silo.Now);
        while (_hasMoreTrips || OpenRides > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            roundAt = NextRoundAt(roundAt, trips);
            foreach (var moment in DrivingMoments(roundAt))
            {
                while (_hasMoreTrips && trips.Current.Trip.Time < moment)
                {
                    await Book(riders, TakeSimultaneous(trips));
                }

                await DriveUntil(moment);
            }

            await RunRound(roundAt);
        }

        var fleet = _setup.Fleet is { } cabs ? new FleetUse(cabs.Count, await _drivers.Metres(_silo.Grains)) : null;
        return Tally.Result(fleet, await Days(), _city.Currency, Stopwatch.GetElapsedTime(started)) with
        {
            Pace = _paceAtLastRequest,
        };
    }

    public ValueTask DisposeAsync() => _silo.DisposeAsync();

    /// <summary>While no ride is open, the rounds before the next trip are skipped.</summary>
    private DateTimeOffset NextRoundAt(DateTimeOffset last, IEnumerator<AdmittedTrip> trips)
    {
        var next = last + TimeSpan.FromSeconds(_city.Dispatch.RoundSeconds);
        if (OpenRides > 0)
        {
            return next;
        }

        var beforeNextTrip = _city.Dispatch.RoundAtOrBefore(trips.Current.Trip.Time);
        return beforeNextTrip > next ? beforeNextTrip : next;
    }

    /// <summary>The times at which drivers report since the last round, and then the round's own.</summary>
    private IEnumerable<DateTimeOffset> DrivingMoments(DateTimeOffset roundAt)
    {
        if (_drivers.ReportPeriod is { } period)
        {
            // Real reports come at any moment, so a driver gets new orders half a period after the round, on average.
            var first = roundAt.AddSeconds(-_city.Dispatch.RoundSeconds) + period / 2;
            for (var moment = first; moment < roundAt; moment += period)
            {
                yield return moment;
            }
        }

        yield return roundAt;
    }

    private async Task DriveUntil(DateTimeOffset moment)
    {
        if (moment < _silo.Now)
        {
            return;
        }

        _silo.Now = moment;
        if (_setup.Fleet is not null)
        {
            await _drivers.DriveUntil(moment);
            await _drivers.StartShifts(_silo.Grains, moment);
            await _silo.Roads.Exchange();
        }
    }

    private List<AdmittedTrip> TakeSimultaneous(IEnumerator<AdmittedTrip> trips)
    {
        var time = trips.Current.Trip.Time;
        List<AdmittedTrip> simultaneous = [];
        while (_hasMoreTrips && trips.Current.Trip.Time == time)
        {
            simultaneous.Add(trips.Current);
            _hasMoreTrips = trips.MoveNext();
        }

        return simultaneous;
    }

    private async Task Book(SimulatedRiders riders, List<AdmittedTrip> simultaneous)
    {
        _lastRequestAt = simultaneous[0].Trip.Time;
        _silo.Now = _lastRequestAt;
        _paceAtLastRequest = _silo.Roads.Conditions.Pace;
        _days.Add(_city.DayOf(_lastRequestAt));
        _requests += simultaneous.Count;
        foreach (var admitted in simultaneous)
        {
            await _stepper.Include(_silo.Grains, _city.Zones.ZoneOf(admitted.Rider.Pickup.Point));
        }

        var answers = await Task.WhenAll(simultaneous.Select(admitted => riders.Book(admitted.Trip, admitted.Rider)));
        foreach (var (admitted, answer) in simultaneous.Zip(answers))
        {
            if (answer.Value?.PickupWindow is { } window)
            {
                _days.Add(_city.DayOf(window.From));
            }

            if (answer.Refusal is { } refusal)
            {
                _recorder.AddRefused(admitted.Trip, refusal.Reason);
            }
        }
    }

    private async Task RunRound(DateTimeOffset roundAt)
    {
        if (OpenRides > 0 && roundAt - _lastRequestAt > LongestRide)
        {
            throw new InvalidOperationException($"{OpenRides} rides of the replay never ended.");
        }

        await _stepper.Run(_silo.Grains);
        _recorder.Flush();
        _setup.Progress?.Invoke(Tally.Totals.Requests());
    }

    private async Task<List<ReplayDay>> Days()
    {
        var policy = _silo.Grains.GetGrain<IPolicyGrain>(0);
        var reports = await Task.WhenAll(_days.Select(policy.Report));
        return [.. reports.OfType<DayReport>().Select(ToReplayDay)];

        static ReplayDay ToReplayDay(DayReport day) =>
            new(day.Date, day.Theta, day.Total.Requests, day.Total.Served, day.Total.Profit);
    }
}
