using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.WebConsole;

/// <summary>The map and the clock of the driver's and the rider's page. These routes are not in the API.</summary>
internal static class MapEndpoints
{
    public static void MapStreets(this WebApplication app)
    {
        var map = app.MapGroup("/map").RequireAuthorization(Permissions.Map).ExcludeFromDescription();
        map.MapGet("/setup", (GatewayOptions options) => new MapSetup(options.TileUrl, options.TileCredit));
        map.MapGet("/roads", (ConsoleCache cache) => cache.Roads.Get()).WithMetadata(Throttled.AsCall);
        map.MapGet("/clock", Clock).WithMetadata(Throttled.AsCall);
    }

    private static async Task<CityClock> Clock(IGrainFactory grains, ConsoleCache cache) =>
        new(await cache.Locale.Get(), await grains.GetGrain<ICityClockGrain>(0).Now());

    private sealed record CityClock(CityLocale Locale, DateTimeOffset Now);

    private sealed record MapSetup(string? TileUrl, string? TileCredit);
}
