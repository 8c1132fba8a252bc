using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains;

namespace RideGrains.Silo.Telemetry;

/// <summary>What this silo's grains do, as metrics, and each round as a span. Sum over silos for the city.</summary>
public sealed class DispatchMetrics : IDispatchListener
{
    private static readonly ActivitySource Spans = new(TelemetrySetup.Source);

    private readonly ConcurrentDictionary<string, (int Waiting, DateTimeOffset At)> _pools = [];
    private readonly TimeProvider _clock;
    private readonly Histogram<double> _roundSeconds;
    private readonly Histogram<double> _waitSeconds;
    private readonly Counter<long> _placed;
    private readonly Counter<long> _finished;
    private readonly UpDownCounter<double> _profit;

    public DispatchMetrics(IMeterFactory meters, City city, GrainSettings settings)
    {
        _clock = settings.Clock;
        var meter = meters.Create(TelemetrySetup.Source);
        Histogram<double> Seconds(string name, string description, params double[] buckets) =>
            meter.CreateHistogram(
                name,
                "s",
                description,
                null,
                new InstrumentAdvice<double> { HistogramBucketBoundaries = buckets }
            );

        _roundSeconds = Seconds(
            "ridegrains.round",
            "Real time of a zone's round with riders.",
            0.25,
            0.5,
            1,
            2,
            4,
            8,
            15,
            30,
            60
        );
        _waitSeconds = Seconds("ridegrains.wait", "From booking to pickup.", 30, 60, 90, 120, 180, 240, 300, 450, 600, 1200);
        _placed = meter.CreateCounter<long>("ridegrains.riders.placed", null, "Riders put into cabs, with company or not.");
        _finished = meter.CreateCounter<long>("ridegrains.rides.finished", null, "Rides by their outcome.");
        _profit = meter.CreateUpDownCounter<double>(
            "ridegrains.profit.dollars",
            null,
            "Fares less driver pay since this silo started."
        );

        // A zone that has moved to another silo stops reporting here, and must not be counted twice.
        var fresh = TimeSpan.FromSeconds(2 * city.Dispatch.RoundSeconds);
        meter.CreateObservableGauge(
            "ridegrains.pool.size",
            () => _pools.Values.Where(pool => _clock.GetUtcNow() - pool.At < fresh).Sum(pool => pool.Waiting),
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
        _placed.Add(round.Shared, new KeyValuePair<string, object?>("shared", "true"));
        _placed.Add(round.Placed - round.Shared, new KeyValuePair<string, object?>("shared", "false"));
        using var span = Spans.StartActivity(
            "round",
            ActivityKind.Internal,
            null,
            startTime: DateTimeOffset.UtcNow - round.Duration
        );
        span?.SetTag("zone", round.Zone)
            .SetTag("waiting", round.Waiting)
            .SetTag("placed", round.Placed)
            .SetTag("theta", round.Theta);
    }

    public void RideFinished(Ride ride)
    {
        var totals = ride.Outcome();
        _finished.Add(
            1,
            new KeyValuePair<string, object?>("outcome", JsonNamingPolicy.SnakeCaseLower.ConvertName($"{ride.Phase}"))
        );
        if (totals.Served > 0)
        {
            _waitSeconds.Record(totals.MeanWaitSeconds());
            _profit.Add(totals.ProfitCents() / 100.0);
        }
    }
}
