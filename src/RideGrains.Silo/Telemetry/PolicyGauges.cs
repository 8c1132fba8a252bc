using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;
using RideGrains.Contracts;

namespace RideGrains.Silo.Telemetry;

/// <summary>The city's figures for today, which a gateway reads from the policy grain. They vanish while it cannot.</summary>
public sealed class PolicyGauges : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    private readonly IGrainFactory _grains;
    private Reading? _latest;

    public PolicyGauges(IGrainFactory grains, IMeterFactory meters)
    {
        _grains = grains;
        var meter = meters.Create(TelemetrySetup.Source);
        void Gauge(string name, string description, Func<Reading, double> value) =>
            meter.CreateObservableGauge(name, () => Measure(value), unit: null, description);

        Gauge("ridegrains.theta.degrees", "Today's discount slope.", reading => reading.Theta);
        Gauge("ridegrains.today.profit.dollars", "Profit reported for today.", reading => (double)(reading.Today?.Profit ?? 0));
        Gauge("ridegrains.today.match.rate", "The share of today's served rides that had company.", reading =>
            reading.Today?.SharedShare ?? 0
        );
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        do
        {
            var reading = Read().WaitAsync(stoppingToken);
            await ((Task)reading).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _latest = reading.IsCompletedSuccessfully ? reading.Result : null;
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private IEnumerable<Measurement<double>> Measure(Func<Reading, double> value) =>
        _latest is { } reading ? [new Measurement<double>(value(reading))] : [];

    private async Task<Reading> Read()
    {
        var policy = _grains.GetGrain<IPolicyGrain>(0);
        var view = await policy.Get();
        var report = await policy.Report(view.Day);
        return new Reading(view.Theta, report?.Total);
    }

    private sealed record Reading(double Theta, RideTotals? Today);
}
