using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains;
using RideGrains.Grains.Roads;

namespace RideGrains.Silo.Telemetry;

/// <summary>What this silo's grains do, as metrics, and each round as a span. Sum over silos for the city.</summary>
public sealed class DispatchMetrics : IDispatchListener
{
    private static readonly ActivitySource Spans = new(TelemetrySetup.Source);
    private static readonly double[] RoundBuckets = [0.25, 0.5, 1, 2, 4, 8, 15, 30, 60];
    private static readonly double[] WaitBuckets = [30, 60, 90, 120, 180, 240, 300, 450, 600, 1200];
    private static readonly double[] EtaBuckets = [10, 20, 30, 60, 120, 240, 480];

    private readonly ConcurrentDictionary<string, (int Waiting, DateTimeOffset At)> _pools = [];
    private readonly TimeProvider _clock;
    private readonly TimeSpan _poolLife;
    private readonly Histogram<double> _roundSeconds;
    private readonly Histogram<double> _waitSeconds;
    private readonly Histogram<double> _etaErrorSeconds;
    private readonly Counter<long> _placed;
    private readonly Counter<long> _finished;
    private readonly Counter<long> _flagged;
    private readonly UpDownCounter<double> _profit;

    public DispatchMetrics(IMeterFactory meters, City city, GrainSettings settings, LiveRoads roads)
    {
        _clock = settings.Clock;
        _poolLife = TimeSpan.FromSeconds(2 * city.Dispatch.RoundSeconds);

        var meter = meters.Create(TelemetrySetup.Source);
        _roundSeconds = Seconds(meter, "ridegrains.round", "Real time of a zone's round with riders.", RoundBuckets);
        _waitSeconds = Seconds(meter, "ridegrains.wait", "From booking to pickup.", WaitBuckets);
        _etaErrorSeconds = Seconds(
            meter,
            "ridegrains.eta.error",
            "From a rider's first ETA to the stop, early or late.",
            EtaBuckets
        );
        meter.CreateObservableGauge("ridegrains.pace", () => roads.Conditions.Pace, null, "Real over expected driving time.");
        meter.CreateObservableGauge(
            "ridegrains.pace.spread",
            () => roads.Conditions.Spread,
            null,
            "How much a leg's time varies."
        );
        _placed = meter.CreateCounter<long>("ridegrains.riders.placed", null, "Riders put into cabs, with company or not.");
        _finished = meter.CreateCounter<long>("ridegrains.rides.finished", null, "Rides by their outcome.");
        _flagged = meter.CreateCounter<long>("ridegrains.rides.flagged", null, "Rides for a person to look at, by flag.");
        _profit = meter.CreateUpDownCounter<double>("ridegrains.profit.dollars", null, "Fares less pay since this silo started.");
        meter.CreateObservableGauge(
            "ridegrains.pool.size",
            PoolSize,
            null,
            "Riders who were waiting as the latest rounds began."
        );
    }

    public void RoundFinished(RoundSummary round)
    {
        _pools[round.Zone] = (round.Waiting, _clock.GetUtcNow());
        if (round.Waiting == 0)
        {
            return;
        }

        _roundSeconds.Record(round.Duration.TotalSeconds);
        _placed.Add(round.Shared, Tag("shared", "true"));
        _placed.Add(round.Placed - round.Shared, Tag("shared", "false"));

        var startTime = DateTimeOffset.UtcNow - round.Duration;
        using var span = Spans.StartActivity("round", ActivityKind.Internal, null, startTime: startTime);
        span?.SetTag("zone", round.Zone)
            .SetTag("waiting", round.Waiting)
            .SetTag("placed", round.Placed)
            .SetTag("theta", round.Theta);
    }

    public void RideChanged(Ride before, Ride after)
    {
        foreach (var flag in after.Flags.Except(before.Flags))
        {
            _flagged.Add(1, Tag("flag", flag));
        }

        var profitChange = ProfitCents(after) - ProfitCents(before);
        if (profitChange != 0)
        {
            _profit.Add((double)after.Booking.Currency.FromCents(profitChange));
        }

        if (after.IsFinished() && !before.IsFinished())
        {
            CountFinished(after);
        }
    }

    private static Histogram<double> Seconds(Meter meter, string name, string description, double[] buckets) =>
        meter.CreateHistogram(name, "s", description, null, new InstrumentAdvice<double> { HistogramBucketBoundaries = buckets });

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);

    private static long ProfitCents(Ride ride) => ride.IsFinished() ? ride.Outcome().ProfitCents() : 0;

    private void CountFinished(Ride ride)
    {
        _finished.Add(1, Tag("outcome", JsonNamingPolicy.SnakeCaseLower.ConvertName($"{ride.Phase}")));
        if (ride.Phase == RidePhase.Completed)
        {
            _waitSeconds.Record(ride.Outcome().MeanWaitSeconds());
        }

        if (ride.Punctuality is { } punctuality)
        {
            _etaErrorSeconds.Record(punctuality.PickupErrorSeconds, Tag("stop", "pickup"));
            _etaErrorSeconds.Record(punctuality.DropoffErrorSeconds, Tag("stop", "dropoff"));
        }
    }

    // A zone that has moved to another silo stops reporting here, and must not be counted twice.
    private int PoolSize() => _pools.Values.Where(pool => _clock.GetUtcNow() - pool.At < _poolLife).Sum(pool => pool.Waiting);
}
