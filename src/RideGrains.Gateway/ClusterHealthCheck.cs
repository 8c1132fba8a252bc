using Microsoft.Extensions.Diagnostics.HealthChecks;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway;

/// <summary>A gateway is ready while some silo answers it.</summary>
internal sealed class ClusterHealthCheck(IGrainFactory grains) : IHealthCheck
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            var cluster = grains.GetGrain<IManagementGrain>(0);
            await cluster.GetHosts(onlyActive: true, cancellationToken).WaitAsync(Timeout, cancellationToken);
            return HealthCheckResult.Healthy();
        }
        catch (Exception error) when (ClusterErrors.IsTransient(error))
        {
            return HealthCheckResult.Unhealthy("No silo answers.");
        }
    }
}
