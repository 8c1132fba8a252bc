using System.Globalization;
using Microsoft.AspNetCore.Http.HttpResults;
using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Gofs;

/// <summary>The General On-Demand Feed Specification 1.0, by which trip planners find the service. It takes no key.</summary>
public static class GofsEndpoints
{
    private const string Root = "/gofs";
    private const string WaitTime = "wait_time";
    private const int WaitTtlSeconds = 30;

    /// <summary>Has the gateway publish the feed, if the options name the service.</summary>
    public static IServiceCollection AddGofsFeed(this IServiceCollection services, GofsOptions options) =>
        options.Name is null ? services : services.AddSingleton(options).AddSingleton<GofsFeed>().AddSingleton<WaitQueryLimit>();

    internal static void MapGofs(this WebApplication app)
    {
        var gofs = app.MapGroup(Root).AllowAnonymous().WithMetadata(new OpenToAnySite()).ExcludeFromDescription();
        if (app.Services.GetService<GofsFeed>() is not { } feed)
        {
            gofs.MapGet("/{file}", () => Problem.NotFound("No feed is published. Set Gofs:Name for one."));
            return;
        }

        gofs.MapGet("/gofs.json", Discovery);
        gofs.MapGet($"/{WaitTime}", Wait);
        foreach (var name in GofsFeed.Names)
        {
            gofs.MapGet($"/{name}.json", () => feed.File(name));
        }
    }

    private static JsonHttpResult<GofsFile> Discovery(HttpRequest request, GofsOptions options, GatewayOptions gateway)
    {
        var origin = Proxies.PublicOrigin(gateway) ?? $"{request.Scheme}://{request.Host}";
        var files = GofsFeed.Names.Select(name => new FeedLink(name, $"{origin}{Root}/{name}.json"));
        var feeds = files.Append(new FeedLink(WaitTime, $"{origin}{Root}/{WaitTime}"));
        var byLanguage = new Dictionary<string, object> { [options.Language] = new { Feeds = feeds } };
        return TypedResults.Json(GofsFile.Of(byLanguage, GofsFeed.TtlSeconds), GofsFile.Json);
    }

    /// <summary>Unlike the API it ignores parameters that it does not know, which a later GOFS may add.</summary>
    private static async Task<IResult> Wait(HttpContext context, WaitQueryLimit limit, IGrainFactory grains)
    {
        if (!limit.TryAdmit(context.Connection.RemoteIpAddress))
        {
            return new Problem(
                StatusCodes.Status429TooManyRequests,
                "rate_limited",
                "Too many queries for a wait in one second."
            );
        }

        var query = context.Request.Query;
        var pickup = PositionOf(query, "pickup");
        var hasDropoff = (query.Text("drop_off_lat") ?? query.Text("drop_off_lon")) is not null;
        var dropoff = hasDropoff ? PositionOf(query, "drop_off") : null;
        var wantsOurBrand = query.Text("brand_id")?.Split(',').Contains(GofsFeed.Brand) ?? true;
        var wait = wantsOurBrand ? await grains.GetGrain<IServiceGrain>(0).ExpectedWait(pickup, dropoff) : null;
        BrandWait[] waits = wait is { } seconds ? [new BrandWait(GofsFeed.Brand, seconds)] : [];
        context.Response.Headers.CacheControl = "no-store";
        return TypedResults.Json(GofsFile.Of(new { WaitTimes = waits }, WaitTtlSeconds), GofsFile.Json);
    }

    private static Position PositionOf(IQueryCollection query, string end) =>
        new(Degrees(query, $"{end}_lat", most: 90), Degrees(query, $"{end}_lon", most: 180));

    private static double Degrees(IQueryCollection query, string name, int most)
    {
        var text = query.Text(name) ?? throw new ProblemException(Problem.BadField(name, "is required", "missing_field"));
        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var degrees) && Math.Abs(degrees) <= most
            ? degrees
            : throw new ProblemException(Problem.BadField(name, $"must be a number from -{most} to {most}"));
    }

    private sealed record FeedLink(string Name, string Url);
}
