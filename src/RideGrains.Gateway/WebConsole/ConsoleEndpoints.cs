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
        console.MapGet("/console/roads", (ConsoleCache cache) => cache.Roads.Get()).WithMetadata(Throttled.AsCall);

        // The files hold nothing of the city, and the sign-in page needs some of them.
        console.MapGet("/console/files/{name}", StaticFile).AllowAnonymous();
    }

    private static CompressedResponse Page(HttpResponse response, GatewayOptions options)
    {
        var name = WebFiles.HasConsole ? "index.html" : "missing.html";
        return WebFiles.Page(name, response, options.TileOrigin());
    }

    private static ConsoleSetup Setup(GatewayOptions options, ApiKeys keys) =>
        new(options.TileUrl, options.TileCredit, HasKeys: !keys.IsEmpty);

    /// <summary>Pages are left out, because they need the security headers of their own routes.</summary>
    private static IResult StaticFile(string name)
    {
        var file = Path.GetExtension(name) == ".html" ? null : WebFiles.Find(name);
        return file ?? Results.NotFound();
    }

    private sealed record ConsoleSetup(string? TileUrl, string? TileCredit, bool HasKeys);
}
