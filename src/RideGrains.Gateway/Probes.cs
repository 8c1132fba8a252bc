using Microsoft.AspNetCore.Diagnostics.HealthChecks;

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
