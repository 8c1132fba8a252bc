using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using RideGrains.Silo.Telemetry;

namespace RideGrains.Silo.Recovery;

/// <summary>How the store's latest probes went.</summary>
/// <param name="Probes">How many in a row ended the same way.</param>
/// <param name="Duration">From the start of the first of them to the end of the last.</param>
[GenerateSerializer, Immutable, Alias("store-contact")]
public sealed record StoreContact([property: Id(0)] bool IsUp, [property: Id(1)] int Probes, [property: Id(2)] TimeSpan Duration);

/// <summary>Probes the store from this silo twice a second, for a metric and for <see cref="CutOffWatch"/>.</summary>
public sealed class StoreWatch(HealthCheckService health, IMeterFactory meters) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(500);

    private volatile StoreContact _contact = new(IsUp: true, Probes: 0, TimeSpan.Zero);

    public StoreContact Contact => _contact;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        meters
            .Create(TelemetrySetup.Source)
            .CreateObservableGauge("ridegrains.store.up", () => _contact.IsUp ? 1 : 0, null, "1 while the store takes writes.");

        using var timer = new PeriodicTimer(Period);
        var sameSince = Stopwatch.GetTimestamp();
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            var started = Stopwatch.GetTimestamp();
            var report = await health.CheckHealthAsync(check => check.Name == "store", stoppingToken);
            var isUp = report.Status == HealthStatus.Healthy;
            var isSame = isUp == _contact.IsUp;
            sameSince = isSame ? sameSince : started;
            _contact = new StoreContact(isUp, isSame ? _contact.Probes + 1 : 1, Stopwatch.GetElapsedTime(sameSince));
        }
    }
}
