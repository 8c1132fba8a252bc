using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using RideGrains.Grains.Uptime;

namespace RideGrains.Silo.Hosting;

/// <summary>
/// Tells the cluster that this gateway can take drivers' calls, so that an outage is not taken for their silence.
/// </summary>
public sealed class GatewayHeartbeat(IGrainFactory grains, HealthCheckService readiness) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(UptimeGrain.BeatPeriod);
        do
        {
            // A beat that fails is simply missed, which is what an outage looks like.
            await BeatIfReady(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task BeatIfReady(CancellationToken cancellation)
    {
        var report = await readiness.CheckHealthAsync(cancellation);
        if (report.Status == HealthStatus.Healthy)
        {
            await grains.GetGrain<IUptimeGrain>(0).Beat().WaitAsync(cancellation);
        }
    }
}
