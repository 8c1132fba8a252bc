using System.Text.Json;
using static System.FormattableString;

namespace RideGrains.Cli.Tests.Fitting;

/// <summary>One street of 1,112 m, which takes 80 s at its limit, but really 600 s before noon and 300 s after.</summary>
public sealed class TrafficCommandTests : IDisposable
{
    private const string Header = "time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon";
    private const string Ends = "40.70,-74,40.71,-74";
    private const string Street = """
        <osm version="0.6">
          <node id="1" lat="40.70" lon="-74"/><node id="2" lat="40.71" lon="-74"/>
          <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/><tag k="maxspeed" v="50"/></way>
        </osm>
        """;

    private readonly ScratchFolder _folder = new();
    private readonly string _map;
    private readonly string _trips;
    private readonly string _traffic;

    public TrafficCommandTests()
    {
        _map = _folder.Write("street.osm", Street);
        _trips = _folder.Write("trips.csv", $"{Header},trip_seconds\n{Rows(Ends)}");
        _traffic = Path.Combine(_folder.Root, "traffic.json");
    }

    [Fact]
    public async Task Match_prices_a_trip_at_the_fitted_speeds_of_its_hour()
    {
        var fit = await Fit(_trips, "--json");
        var morning = await Match("09:00", "--traffic", _traffic);
        var afternoon = await Match("15:00", "--traffic", _traffic);

        var errors = fit.Json.GetProperty("heldOut");
        Assert.InRange(errors.GetProperty("before").GetDouble(), 1 - 80 / 300.0, 1 - 80 / 600.0);
        Assert.InRange(errors.GetProperty("after").GetDouble(), 0, 0.03);

        // Five minutes more at $0.35 each, less the 10% that a pooling rider always gets.
        Assert.InRange(Fare(morning) - Fare(afternoon), 1.50, 1.65);
        Assert.Equal("", morning.Error);
    }

    [Fact]
    public async Task Map_without_traffic_says_once_that_it_is_optimistic()
    {
        var run = await Match("09:00");

        Assert.Contains("optimistic", Assert.Single(run.Error.Trim().Split('\n')), StringComparison.Ordinal);
        Assert.Contains("traffic fit", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Zone_ids_give_a_coarser_fit()
    {
        var zones = _folder.Write(
            "zones.geojson",
            $$"""{"type":"FeatureCollection","features":[{{Zone(1, 40.70)}},{{Zone(2, 40.71)}}]}"""
        );
        var trips = _folder.Write("zoned.csv", $"time,PULocationID,DOLocationID,trip_seconds\n{Rows("1,2")}");

        var json = (await Fit(trips, "--zones", zones, "--json")).Json;

        Assert.True(json.GetProperty("onlyZones").GetBoolean());
        Assert.InRange(json.GetProperty("heldOut").GetProperty("after").GetDouble(), 0, 0.05);

        static string Zone(int id, double lat)
        {
            double[][] ring =
            [
                [-74, lat],
                [-73.9999, lat],
                [-74, lat + 0.0001],
                [-74, lat],
            ];
            var geometry = new { type = "Polygon", coordinates = new[] { ring } };
            return JsonSerializer.Serialize(
                new
                {
                    type = "Feature",
                    properties = new { LocationID = id },
                    geometry,
                }
            );
        }
    }

    [Fact]
    public async Task Fit_that_fails_or_would_overwrite_an_input_loses_nothing()
    {
        File.WriteAllText(_traffic, "an earlier fit");
        var withoutDurations = _folder.Write("plain.csv", $"{Header}\n2026-03-03 09:00,{Ends}\n");

        var failed = await Fit(withoutDurations);
        var overwriting = await CliRun.Of("traffic", "fit", _trips, "--network", _map, "--out", _map);

        Assert.Contains("no dropoff_time or duration column", failed.Error, StringComparison.Ordinal);
        Assert.Contains("would be overwritten", overwriting.Error, StringComparison.Ordinal);
        Assert.Equal("an earlier fit", File.ReadAllText(_traffic));
        Assert.Equal(Street, File.ReadAllText(_map));
    }

    [Fact]
    public async Task Traffic_needs_a_network()
    {
        var fit = await CliRun.Of("traffic", "fit", _trips, "--out", _traffic);
        var match = await CliRun.Of("match", _trips, "--traffic", _traffic);

        Assert.All([fit, match], run => Assert.Contains("--network", run.Error, StringComparison.Ordinal));
        Assert.DoesNotContain(0, new[] { fit.ExitCode, match.ExitCode });
    }

    public void Dispose() => _folder.Dispose();

    private static string Rows(string ends) =>
        string.Concat(
            from minute in Enumerable.Range(0, 300)
            from hour in new[] { 6 + minute / 60, 13 + minute / 60 }
            select Invariant($"2026-03-03 {hour:00}:{minute % 60:00},{ends},{(hour < 12 ? 600 : 300)}\n")
        );

    private static double Fare(CliRun match) => match.Json.GetProperty("rides")[0].GetProperty("fare").GetDouble();

    private Task<CliRun> Fit(string trips, params string[] more) =>
        CliRun.Of(["traffic", "fit", trips, "--network", _map, "--time-zone", "Asia/Tokyo", "--out", _traffic, .. more]);

    private Task<CliRun> Match(string time, params string[] more)
    {
        var trip = _folder.Write("one.csv", $"{Header}\n2026-03-10 {time},{Ends}\n");
        return CliRun.Of(["match", trip, "--network", _map, "--time-zone", "Asia/Tokyo", "--json", .. more]);
    }
}
