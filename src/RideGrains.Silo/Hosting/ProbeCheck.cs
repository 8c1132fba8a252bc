using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace RideGrains.Silo.Hosting;

/// <summary>A readiness check that passes when an action ends in time. Callers share the action that is under way.</summary>
internal sealed class ProbeCheck(Func<Task> probe) : IHealthCheck
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private Task _latest = Task.CompletedTask;

    public static void Add(IServiceCollection services, string name, Func<IServiceProvider, Task> probe)
    {
        services.AddKeyedSingleton(name, (provider, _) => new ProbeCheck(async () => await probe(provider)));
        services.AddHealthChecks().Add(new(name, provider => provider.GetRequiredKeyedService<ProbeCheck>(name), null, null));
    }

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        var attempt = (_latest.IsCompleted ? _latest = probe() : _latest).WaitAsync(Patience, cancellationToken);
        await attempt.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return attempt.IsCompletedSuccessfully
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy(attempt.Exception?.InnerException?.Message);
    }
}
