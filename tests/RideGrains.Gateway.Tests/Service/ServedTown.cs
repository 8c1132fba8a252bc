using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Gateway.Gofs;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Service;

/// <summary>
/// Two areas of the demo city, in euros and on New York's clock, where a gateway starts on Monday 1 February 2016 at 14:45.
/// The south is open every day from 06:00 to 01:30, except on 3 February, and has a hole around street 30. The north opens on
/// weekday mornings.
/// </summary>
internal static class ServedTown
{
    public static async Task<TestGateway> Start(bool hasStops = false, bool fleet = false, GatewayOptions? options = null)
    {
        using var folder = new ScratchFolder();
        var south = Area(
            "south side",
            [Box(10, 60, 2, 12), Box(28, 32, 6, 10)],
            new { from = "06:00", to = "01:30" },
            "2016-02-03"
        );
        var north = Area(
            "north",
            [Box(70, 90, 2, 12)],
            new
            {
                days = "mon-fri",
                from = "05:00",
                to = "09:00",
            },
            "2016-12-26"
        );
        var areas = folder.Write("areas.geojson", Json(new { type = "FeatureCollection", features = new[] { south, north } }));
        var stops = folder.Write("stops.csv", $"id,name,lat,lon\n{Stop("a", Markup, 41)}\n{Stop("b", "Harbour", 55)}");
        return await TestGateway.Start(
            options,
            fleet,
            configure: settings =>
            {
                settings.City.TimeZone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York");
                settings.Prices.Currency = Currencies.Find("EUR")!;
                settings.Prices.PerKm = 1.1;
                settings.City.ServiceAreas = areas;
                settings.City.Stops = hasStops ? stops : null;
            },
            gofs: new GofsOptions { Name = "Town Bus", Phone = "+12125550100" }
        );
    }

    private static object Area(string id, double[][][] coordinates, object hours, string closedOn) =>
        new
        {
            type = "Feature",
            id,
            properties = new { hours, exceptions = new { date = closedOn } },
            geometry = new { type = "Polygon", coordinates },
        };

    private static double[][] Box(int south, int north, int west, int east)
    {
        Position[] corners =
        [
            Corner(south, west),
            Corner(north, west),
            Corner(north, east),
            Corner(south, east),
            Corner(south, west),
        ];
        return Array.ConvertAll(corners, corner => new[] { corner.Lon, corner.Lat });
    }

    private static string Stop(string id, string name, int street) =>
        FormattableString.Invariant($"{id},{name},{Corner(street).Lat},{Corner(street).Lon}");
}
