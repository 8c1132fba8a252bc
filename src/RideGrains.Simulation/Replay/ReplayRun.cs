using System.Diagnostics;
using RideGrains.Contracts;
using RideGrains.Data;
using RideGrains.Data.Trips;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains.Zones;

namespace RideGrains.Simulation.Replay;

/// <summary>What to replay trips under.</summary>
public sealed record ReplaySetup(City City, LearningRules Learning)
{
    /// <summary>Null when cabs appear on demand.</summary>
    public IReadOnlyList<FleetCab>? Fleet { get; init; }

    /// <summary>Decides who pools; null when all do who do not say otherwise.</summary>
    public Acceptance? Acceptance { get; init; }

    public ReplayExports? Exports { get; init; }

    /// <summary>Hears the number of requests that have ended, after each round.</summary>
    public Action<long>? Progress { get; init; }
}

/// <summary>Books trips into the real grains and steps them round by round on a simulated clock. It decides nothing itself.</summary>
public sealed class ReplayRun : IAsyncDisposable
{
    /// <summary>Far longer than any ride: a replay that goes on past this has a fault, and says so instead of hanging.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromDays(60);

    private readonly ReplaySetup _setup;
    private readonly City _city;
    private readonly RoundStepper _stepper = new();
    private readonly SimulatedDrivers _drivers = new();
    private readonly ReplayRecorder _recorder;
    private readonly ReplaySilo _silo;
    private readonly SortedSet<DateOnly> _days = [];
    private long _requests;
    private DateTimeOffset _lastRequest;

    public ReplayRun(ReplaySetup setup)
    {
        _setup = setup;
        _city = setup.City with
        {
            Dispatch = setup.City.Dispatch with { Fleet = setup.Fleet is not null, SilenceSeconds = null },
        };
        _recorder = new ReplayRecorder(setup.Exports);
        _silo = new ReplaySilo(_city, setup.Learning, _stepper, _drivers, _recorder);
    }

    public ReplayTally Tally => _recorder.Tally;

    private bool IsBusy => Tally.Totals.Requests() < _requests;

    /// <param name="trips">In time order, and already on the first.</param>
    public async Task<ReplayResult> Play(IEnumerator<AdmittedTrip> trips, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        await _silo.Start();
        _silo.Now = trips.Current.Trip.Time;
        await _drivers.SignOn(_silo.Grains, _setup.Fleet ?? []);
        var riders = new SimulatedRiders(_silo.Grains, _setup.Acceptance);
        var round = _city.Dispatch.RoundAtOrBefore(_silo.Now);
        for (var more = true; more || IsBusy; )
        {
            cancellation.ThrowIfCancellationRequested();
            round += TimeSpan.FromSeconds(_city.Dispatch.RoundSeconds);
            if (!IsBusy && _city.Dispatch.RoundAtOrBefore(trips.Current.Trip.Time) is var next && next > round)
            {
                round = next;
            }

            while (more && trips.Current.Trip.Time < round)
            {
                var together = new List<AdmittedTrip> { trips.Current };
                while ((more = trips.MoveNext()) && trips.Current.Trip.Time == together[0].Trip.Time)
                {
                    together.Add(trips.Current);
                }

                await Book(riders, together);
            }

            await RunRound(round);
        }

        var fleet = _setup.Fleet is { } cabs ? (cabs.Count, await _drivers.Metres(_silo.Grains)) : default((int, double)?);
        return Tally.Result(fleet, await Days(), Stopwatch.GetElapsedTime(started));
    }

    public ValueTask DisposeAsync() => _silo.DisposeAsync();

    private async Task Book(SimulatedRiders riders, List<AdmittedTrip> together)
    {
        _silo.Now = _lastRequest = together[0].Trip.Time;
        _days.Add(_city.DayOf(_lastRequest));
        _requests += together.Count;
        foreach (var admitted in together)
        {
            await _stepper.Include(_silo.Grains, _city.Zones.ZoneOf(admitted.Rider.Pickup.Point));
        }

        foreach (
            var (admitted, answer) in together.Zip(await Task.WhenAll(together.Select(one => riders.Book(one.Trip, one.Rider))))
        )
        {
            if (answer.Refusal is { } refusal)
            {
                _recorder.Refuse(admitted.Trip, refusal.Reason);
            }
        }
    }

    private async Task RunRound(DateTimeOffset round)
    {
        if (IsBusy && round - _lastRequest > LongestSilence)
        {
            throw new InvalidOperationException($"{_requests - Tally.Totals.Requests()} rides of the replay never ended.");
        }

        _silo.Now = round;
        await _drivers.Drive(_silo.Grains, round);
        await _stepper.Run(_silo.Grains, _city.Dispatch);
        _recorder.Flush();
        _setup.Progress?.Invoke(Tally.Totals.Requests());
    }

    private async Task<List<ReplayDay>> Days() =>
        [
            .. (await Task.WhenAll(_days.Select(_silo.Grains.GetGrain<IPolicyGrain>(0).Report)))
                .OfType<DayReport>()
                .Select(day => new ReplayDay(day.Date, day.Theta, day.Total.Requests, day.Total.Served, day.Total.Profit)),
        ];
}
