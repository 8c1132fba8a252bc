using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace RideGrains.Silo.Hosting;

/// <summary>Ready when a probe of the store ends in time. Callers share the probe that is under way.</summary>
internal sealed class StoreHealthCheck(Func<Task> probe) : IHealthCheck
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    private Task _latest = Task.CompletedTask;

    public static void Add(IServiceCollection services, Func<Task> probe) =>
        services.AddHealthChecks().AddCheck("store", new StoreHealthCheck(probe));

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        if (_latest.IsCompleted)
        {
            // Through Task.Run, a probe that throws at once fails its task like any other.
            _latest = Task.Run(probe, CancellationToken.None);
        }

        var attempt = _latest.WaitAsync(Timeout, cancellationToken);
        await attempt.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return attempt.IsCompletedSuccessfully
            ? HealthCheckResult.Healthy()
            : new HealthCheckResult(context.Registration.FailureStatus, attempt.Exception?.InnerException?.Message);
    }
}
