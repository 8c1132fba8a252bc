using System.Text.Json;
using System.Xml.Linq;
using RideGrains.Data.Demo;
using static System.FormattableString;

namespace RideGrains.Cli.Tests.Studies;

public sealed class StudyCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string Out => Path.Combine(_folder.Root, "out");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("matching", 5, 2)]
    [InlineData("learning", 6, 3)]
    [InlineData("sir", 6, 6)]
    [InlineData("interplay", 4, 3)]
    public async Task A_study_writes_a_page_with_its_charts_and_tables(string study, int charts, int tables)
    {
        var run = await Study(study, Trips(6));

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains($"{study}.html", run.Out);
        var page = await File.ReadAllTextAsync(Path.Combine(Out, $"{study}.html"));
        Assert.Equal(charts, page.AsSpan().Count("<svg"));
        Assert.DoesNotMatch("NaN|Infinity|src=|href=", page);
        Assert.Equal(charts, Directory.GetFiles(Out, "*.svg").Select(XDocument.Load).Count());
        Assert.Equal(tables, Directory.GetFiles(Out, "*.csv").Count(file => File.ReadLines(file).Count() > 1));
    }

    [Theory]
    [InlineData("matching")]
    [InlineData("learning")]
    [InlineData("sir")]
    [InlineData("interplay")]
    public async Task One_trip_is_enough(string study)
    {
        var run = await Study(study, Trips(1), "--json");
        Assert.Equal(1, run.Json.GetProperty("requests").GetInt32());
    }

    [Theory]
    [InlineData("learning")]
    [InlineData("sir")]
    public async Task The_seed_decides_the_result_and_row_order_does_not(string study)
    {
        var first = await Study(study, Trips(40), "--json");
        Assert.Equal(first.Out, (await Study(study, Trips(40).Reverse(), "--json")).Out);
        Assert.NotEqual(first.Out, (await Study(study, Trips(40), "--json", "--seed", "2")).Out);
    }

    [Fact]
    public async Task Learning_follows_an_acceptance_table()
    {
        var table = _folder.Write("table.csv", "theta,probability\n20,0\n30,1\n");
        var json = (await Study("learning", Trips(40), "--acceptance", table, "--arms", "30,20,70", "--json")).Json;

        Assert.Equal([20, 30, 70], Numbers(json, "thetas"));
        Assert.Equal([0, 1, 1], Numbers(json, "poolingShare"));
        Assert.Equal(0, Numbers(json, "meanDailyProfit")[0]);
        Assert.Equal(1, json.GetProperty("learners").GetProperty("idfla").GetProperty("bestArmShare").GetDouble());
    }

    [Fact]
    public async Task Sir_has_a_point_for_each_gamma_and_c_in()
    {
        var points = (await Study("sir", Trips(10), "--json")).Json.GetProperty("points");
        Assert.Equal(100, points.GetArrayLength());
        Assert.Equal(["gamma", "cIn", "profit", "growth"], points[0].EnumerateObject().Select(field => field.Name));
    }

    [Fact]
    public async Task Sir_has_both_readings_and_its_released_fields_follow_the_flag()
    {
        var byDefault = (await Study("sir", Trips(40), "--json")).Json;
        var literal = (await Study("sir", Trips(40), "--json", "--sir-reading", "absolute")).Json;

        static string Points(JsonElement json) => JsonSerializer.Serialize(json.GetProperty("points"));
        var readings = byDefault.GetProperty("readings");
        Assert.Equal(Points(byDefault), Points(readings.GetProperty("per-detour")));
        Assert.Equal(Points(literal), Points(readings.GetProperty("absolute")));
        Assert.NotEqual(Points(byDefault), Points(literal));
        Assert.Equal(10, readings.GetProperty("absolute").GetProperty("breakEvenByGamma").GetArrayLength());
    }

    [Theory]
    [InlineData("theta,probability\n20,0.5\n30,0.4\n", "falls at 30")]
    [InlineData("theta,probability\n20,50\n", "line 2")]
    [InlineData("theta,weather\n20,0.5\n", "probability")]
    [InlineData("theta,probability\n", "table.csv")]
    public async Task A_bad_acceptance_table_is_named(string table, string named)
    {
        var run = await Study("learning", Trips(1), "--acceptance", _folder.Write("table.csv", table));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(named, run.Error);
    }

    [Theory]
    [InlineData("learning", "--days", "0", "--days must be")]
    [InlineData("learning", "--days", "many", "'many'")]
    [InlineData("learning", "--arms", "10,10", "[10, 10]")]
    [InlineData("sir", "--capacity", "3", "--capacity")]
    public async Task A_bad_flag_is_named(string study, string flag, string value, string named)
    {
        var run = await Study(study, Trips(1), flag, value);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(named, run.Error);
    }

    [Fact]
    public async Task On_real_weekdays_the_guided_learner_loses_far_less_than_idfla()
    {
        var trips = RealData.PathOf("trips/yellow_2016_8weekdays_1900-2000.csv.gz");
        var json = (
            await CliRun.Of(
                "study",
                "learning",
                trips,
                "--network",
                RealData.PathOf("manhattan"),
                "--from",
                "19:45",
                "--to",
                "19:46",
                "--out",
                Out,
                "--json"
            )
        ).Json;

        // From a separate implementation, on the whole quarter of an hour.
        double[] shares = [0.21, 0.44, 0.68, 0.89, 0.99, 1, 1, 1];
        Assert.All(shares.Zip(Numbers(json, "poolingShare")), pair => Assert.Equal(pair.First, pair.Second, 0.02));
        Assert.InRange(json.GetProperty("learners").GetProperty("idfla").GetProperty("regret").GetDouble(), 0.04, 0.06);
        Assert.InRange(json.GetProperty("learners").GetProperty("idfla-guided").GetProperty("regret").GetDouble(), 0, 0.015);
    }

    private static double[] Numbers(JsonElement json, string name) => json.GetProperty(name).Deserialize<double[]>()!;

    private static IEnumerable<string> Trips(int count) =>
        DemoDemand
            .Stream(DateTimeOffset.UnixEpoch.AddYears(56), 2400, 1)
            .Take(count)
            .Select(trip =>
                Invariant($"{trip.Id},{trip.Time:s},{trip.Pickup.Lat},{trip.Pickup.Lon},{trip.Dropoff.Lat},{trip.Dropoff.Lon}")
            );

    private Task<CliRun> Study(string name, IEnumerable<string> trips, params string[] flags)
    {
        var file = _folder.Write(
            "trips.csv",
            string.Join('\n', trips.Prepend("id,time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon"))
        );
        return CliRun.Of(["study", name, file, "--out", Out, "--runs", "2", .. flags]);
    }
}
