using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway;

/// <summary>The two probes. They need no key, and say no more than one word.</summary>
public static class Probes
{
    public static void MapProbes(this WebApplication app)
    {
        app.MapHealthChecks("/healthz", new HealthCheckOptions { Predicate = _ => false }).AllowAnonymous();
        app.MapHealthChecks("/readyz").AllowAnonymous();
    }
}

/// <summary>A gateway is ready while some silo answers it.</summary>
internal sealed class ClusterCheck(IGrainFactory grains) : IHealthCheck
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            var cluster = grains.GetGrain<IManagementGrain>(0);
            await cluster.GetHosts(onlyActive: true, cancellationToken).WaitAsync(Patience, cancellationToken);
            return HealthCheckResult.Healthy();
        }
        catch (Exception error) when (Failures.IsPassing(error))
        {
            return HealthCheckResult.Unhealthy("No silo answers.");
        }
    }
}
