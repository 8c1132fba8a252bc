using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.WebConsole;

/// <summary>The console's page and what only it reads. These routes change with the console, and are not in the API.</summary>
internal static class ConsoleEndpoints
{
    public static void MapConsole(this WebApplication app)
    {
        var console = app.MapGroup("").RequireAuthorization(Permissions.Operator).ExcludeFromDescription();
        console.MapGet("/", Page);
        console.MapGet("/console/setup", Setup);
        console.MapGet("/console/snapshot", (ConsoleCache cache) => cache.Snapshot.Get()).WithMetadata(Throttled.AsCall);
        console.MapGet("/console/service", Service).WithMetadata(Throttled.AsCall);
        console.MapGet("/console/roads", (ConsoleCache cache) => cache.Roads.Get()).WithMetadata(Throttled.AsCall);

        // The files hold nothing of the city, and the sign-in page needs some of them.
        console.MapGet("/console/files/{name}", WebFiles.StaticFile).AllowAnonymous();
    }

    private static CompressedResponse Page(HttpResponse response, GatewayOptions options) =>
        WebFiles.BundledPage("index.html", response, options);

    private static async Task<CompressedResponse> Service(IGrainFactory grains) =>
        CompressedResponse.Json(ServiceLayer.Of(await grains.GetGrain<IServiceGrain>(0).Map()));

    private static ConsoleSetup Setup(GatewayOptions options, ApiKeys keys) =>
        new(options.TileUrl, options.TileCredit, HasKeys: !keys.IsEmpty);

    private sealed record ConsoleSetup(string? TileUrl, string? TileCredit, bool HasKeys);
}
