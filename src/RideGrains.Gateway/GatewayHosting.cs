using Microsoft.Extensions.Diagnostics.HealthChecks;
using Orleans.Dashboard;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Api;
using RideGrains.Gateway.Gofs;
using RideGrains.Gateway.Http;
using RideGrains.Gateway.WebConsole;

namespace RideGrains.Gateway;

/// <summary>Puts the gateway into a web application that has an Orleans client or silo with the dashboard added.</summary>
public static class GatewayHosting
{
    public static IServiceCollection AddRideGrainsGateway(this IServiceCollection services, GatewayOptions options)
    {
        services.AddRideGrainsAccess(options);
        services.ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions));
        services.AddApiDescription();
        services.AddSingleton<CabWatchers>().AddHostedService(provider => provider.GetRequiredService<CabWatchers>());
        services.AddSingleton<ConsoleCache>().AddHostedService(provider => provider.GetRequiredService<ConsoleCache>());
        services.AddHealthChecks().AddCheck<ClusterHealthCheck>("cluster");
        services.PostConfigure<HealthCheckServiceOptions>(StayReadyWithoutStore);
        return services;
    }

    public static WebApplication MapRideGrainsGateway(this WebApplication app)
    {
        app.UseMiddleware<ErrorMiddleware>();
        app.UseRideGrainsAccess();
        app.UseMiddleware<ThrottleMiddleware>();

        var api = app.MapGroup("/v1").WithMetadata(Throttled.AsCall);
        api.MapRides();
        api.MapCabs();
        api.MapRider();
        api.MapKeys();
        api.MapPrices();
        api.MapCorrections();
        api.MapLedger();
        api.MapCabList();
        api.MapWebhooks();
        api.MapZones();
        api.MapPolicy();

        app.MapGofs();
        app.MapProbes();
        app.MapStreets();
        app.MapSignIn();
        app.MapConsole();
        app.MapPhonePages();
        app.MapApiDescription();
        app.MapOrleansDashboard("/dashboard").RequireAuthorization(Permissions.Operator).ExcludeFromDescription();
        return app;
    }

    /// <summary>Out of its load balancer, a gateway could neither serve reads nor tell callers when to try again.</summary>
    private static void StayReadyWithoutStore(HealthCheckServiceOptions health)
    {
        foreach (var check in health.Registrations.Where(check => check.Name == "store"))
        {
            check.FailureStatus = HealthStatus.Degraded;
        }
    }
}
