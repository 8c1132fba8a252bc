using Microsoft.Extensions.Diagnostics.HealthChecks;
using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway;

/// <summary>A gateway is ready once it has read the keys, and while some silo answers it.</summary>
internal sealed class ClusterHealthCheck(IGrainFactory grains, KeyReader keys) : IHealthCheck
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            // This grain reads nothing, so it answers while the store is down.
            await grains.GetGrain<ICityClockGrain>(0).Now().WaitAsync(Timeout, cancellationToken);
            return await keys.HasRead() ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy("The keys are not read yet.");
        }
        catch (Exception error) when (ClusterErrors.IsTransient(error))
        {
            return HealthCheckResult.Unhealthy("No silo answers.");
        }
    }
}
