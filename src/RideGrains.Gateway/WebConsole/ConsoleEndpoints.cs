using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.WebConsole;

/// <summary>The console's page and what only it reads. These routes change with the console; they are no part of the API.</summary>
internal static class ConsoleEndpoints
{
    public static void MapConsole(this WebApplication app)
    {
        var console = app.MapGroup("").RequireAuthorization(Policies.Operator).ExcludeFromDescription();
        console.MapGet("/", (HttpResponse response, GatewayOptions options) =>
            WebFiles.Page(WebFiles.HasConsole ? "index.html" : "missing.html", response, options.TileOrigin())
        );

        console.MapGet("/console/setup", (GatewayOptions options, KeyRing keys) => new
            {
                options.TileUrl,
                options.TileCredit,
                HasKeys = !keys.IsEmpty,
            });
        console.MapGet("/console/snapshot", (CityWatch watch) => watch.Snapshot.Get()).WithMetadata(Load.Call);
        console.MapGet("/console/roads", (CityWatch watch) => watch.Roads.Get()).WithMetadata(Load.Call);

        // The files hold nothing of the city, and the sign-in page needs some of them.
        console
            .MapGet("/console/files/{name}", (string name) =>
                Path.GetExtension(name) != ".html" && WebFiles.Find(name) is { } file ? file : Results.NotFound()
            )
            .AllowAnonymous();
    }
}
