using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.WebConsole;

/// <summary>What the driver's and the rider's page draw their map from. These routes are not in the API.</summary>
internal static class MapEndpoints
{
    public static void MapStreets(this WebApplication app)
    {
        var map = app.MapGroup("/map").RequireAuthorization(Permissions.Map).ExcludeFromDescription();
        map.MapGet("/setup", (GatewayOptions options) => new MapSetup(options.TileUrl, options.TileCredit));
        map.MapGet("/roads", (ConsoleCache cache) => cache.Roads.Get()).WithMetadata(Throttled.AsCall);
    }

    private sealed record MapSetup(string? TileUrl, string? TileCredit);
}
