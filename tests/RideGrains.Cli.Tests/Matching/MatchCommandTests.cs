namespace RideGrains.Cli.Tests.Matching;

public sealed class MatchCommandTests : IDisposable
{
    private const string Header = "id,time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon\n";
    private const string Trip = "2015-12-01T19:00:00,40.75,-73.99,40.77,-73.99\n";

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task Only_licensed_taxis_drive_a_taxi_road()
    {
        var trips = _folder.Write("trips.csv", $"{Header}a,{Trip}");
        var map = _folder.Write(
            "map.osm",
            """
            <osm><node id="1" lat="40.75" lon="-73.99"/><node id="2" lat="40.77" lon="-73.99"/>
            <way id="1"><nd ref="1"/><nd ref="2"/>
            <tag k="highway" v="primary"/><tag k="access" v="no"/><tag k="taxi" v="yes"/></way>
            </osm>
            """
        );

        var taxis = await CliRun.Of("match", trips, "--network", map, "--json");
        var cars = await CliRun.Of("match", trips, "--network", map, "--no-taxi-access");

        Assert.Equal(1, taxis.Json.GetProperty("requests").GetInt32());
        Assert.Contains("no roads on which a car can drive", cars.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("greedy", false)]
    [InlineData("distance-order", false)]
    [InlineData("profit-order", false)]
    [InlineData("improve", false)]
    [InlineData("pairs", true)]
    [InlineData("exact", true)]
    [InlineData("ilp", true)]
    public async Task Two_riders_on_one_trip_share_a_cab_and_a_junk_row_is_counted(string method, bool proves)
    {
        // 2,223.9 m × 1.3 at 20 km/h is a solo fare of 8.7513. Both pay 90% of it, and the driver gets 75%.
        var trips = _folder.Write("trips.csv", $"{Header}a,{Trip}b,{Trip}c,2015-12-01T19:00:00,40.75,-73.99,40.75,-73.99\n");
        var json = (await CliRun.Of("match", trips, "--method", method, "--json")).Json;

        Assert.Equal(
            (2, 9.19m, proves),
            (
                json.GetProperty("requests").GetInt32(),
                json.GetProperty("profit").GetDecimal(),
                json.GetProperty("optimal").GetBoolean()
            )
        );
        Assert.Equal(1, json.GetProperty("skipped").GetProperty("zero_length").GetInt32());
        Assert.Equal(
            ["pickup a", "pickup b", "dropoff a", "dropoff b"],
            json.GetProperty("cabs")[0]
                .GetProperty("stops")
                .EnumerateArray()
                .Select(stop => $"{stop.GetProperty("type")} {stop.GetProperty("ride")}")
                .OrderBy(stop => (stop[0] == 'd', stop))
        );
        Assert.All(json.GetProperty("rides").EnumerateArray(), ride =>
            Assert.Equal(7.88m, ride.GetProperty("fare").GetDecimal())
        );
    }

    [Theory]
    [InlineData("--method fastest", "no matching method 'fastest'")]
    [InlineData("--chain", "--chain needs --method ilp")]
    [InlineData("--time-limit 0", "--time-limit must be above 0")]
    [InlineData("--capacity 0", "--capacity")]
    [InlineData("--theta 90", "--theta")]
    [InlineData("--max-wait NaN", "--max-wait")]
    [InlineData("--method ilp --sir-gamma 0", "cannot express SIR")]
    public async Task Bad_usage_names_its_cause(string flags, string message)
    {
        var run = await CliRun.Of(["match", _folder.Write("trips.csv", $"{Header}a,{Trip}"), .. flags.Split(' ')]);
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(message, run.Error);
    }

    public void Dispose() => _folder.Dispose();
}
