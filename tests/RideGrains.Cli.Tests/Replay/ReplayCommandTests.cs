using System.Globalization;
using System.Text.Json;

namespace RideGrains.Cli.Tests.Replay;

public sealed class ReplayCommandTests : IDisposable
{
    private const string Header = "id,time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,seats\n";

    private static readonly string Trips = Repository.PathOf("samples/trips.csv"),
        Cabs = Repository.PathOf("samples/cabs.csv");

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task Shuffled_rows_give_the_same_stops_and_the_exports_add_up_to_the_summary()
    {
        var lines = await File.ReadAllLinesAsync(Trips);
        var shuffled = _folder.Write("shuffled.csv", string.Join('\n', [lines[0], .. lines[1..].Reverse()]));
        var result = await Replay(
            Trips,
            "--network",
            "demo",
            "--fleet",
            Cabs,
            "--log",
            In("a.csv"),
            "--rides",
            In("rides.csv"),
            "--report",
            In("run.html")
        );
        await Replay(shuffled, "--network", "demo", "--fleet", Cabs, "--log", In("b.csv"));

        Assert.Equal(await File.ReadAllTextAsync(In("a.csv")), await File.ReadAllTextAsync(In("b.csv")));
        Assert.Equal(lines.Length - 1, Number(result, "served") + Number(result, "rejected"));
        Assert.Equal(Number(result, "fares"), Sum("a.csv", "fare"));
        Assert.Equal(Number(result, "profit"), Sum("rides.csv", "fare") - Sum("rides.csv", "driver_pay"));
        Assert.Contains("<svg", await File.ReadAllTextAsync(In("run.html")));
    }

    [Fact]
    public async Task A_party_of_four_is_rejected_with_its_reason_and_a_formula_id_stays_text()
    {
        var trips = _folder.Write(
            "trips.csv",
            $"{Header}=1+1,2015-12-01T19:00:00,40.75,-73.99,40.77,-73.99,1\n"
                + "four,2015-12-01T19:00:00,40.75,-73.99,40.77,-73.99,4\n"
        );
        var result = await Replay(trips, "--log", In("log.csv"));

        Assert.Equal(1, Number(result.GetProperty("rejectedByReason"), "too_many_seats"));
        Assert.Contains(",'=1+1,", await File.ReadAllTextAsync(In("log.csv")));
    }

    [Theory]
    [InlineData("2015-12-01T23:58:00 2015-12-02T00:30:00", "40 40")]
    [InlineData("2015-12-01T19:00:00 2015-12-02T19:30:00 2015-12-05T19:00:00", "40 50 60")]
    public async Task Several_days_run_the_learner_and_one_evening_does_not(string times, string thetas)
    {
        var rows = times.Split(' ').Select((time, day) => $"r{day},{time},40.75,-73.99,40.77,-73.99,1\n");
        var result = await Replay(_folder.Write("trips.csv", Header + string.Concat(rows)), "--opt-in", "all");

        Assert.Equal(
            thetas,
            string.Join(' ', result.GetProperty("days").EnumerateArray().Select(day => day.GetProperty("theta")))
        );
    }

    [Fact]
    public async Task An_output_never_replaces_an_input()
    {
        var trips = _folder.Write("trips.csv", await File.ReadAllTextAsync(Trips));
        Assert.Equal(2, (await CliRun.Of("replay", trips, "--log", trips)).ExitCode);
        Assert.Equal(await File.ReadAllTextAsync(Trips), await File.ReadAllTextAsync(trips));
    }

    [Fact]
    public async Task Zones_keep_99_percent_of_what_greedy_earns_on_the_whole_city()
    {
        var result = await Replay(
            RealData.PathOf("benchmarks/slot.csv"),
            "--network",
            RealData.PathOf("manhattan"),
            "--preset",
            "paper"
        );

        // An independent greedy over each of the 15 minutes earns $20,281.45.
        Assert.InRange(Number(result, "profit") / 20_281.45m, 0.99m, 1.01m);
        Assert.InRange(Number(result, "zones"), 15, 100);
    }

    [Fact]
    public async Task A_small_fleet_serves_more_and_earns_a_fifth_more_than_FleetPy()
    {
        var result = await Replay(
            RealData.PathOf("benchmarks/hour-tenth.csv"),
            "--network",
            RealData.PathOf("manhattan"),
            "--fleet",
            RealData.PathOf("benchmarks/cabs-200.csv"),
            "--sir-gamma",
            "none"
        );

        Assert.InRange(Number(result, "servedShare"), 0.724m, 1);
        Assert.InRange(Number(result, "profit") / 3866, 1.2m, 2);
    }

    [Fact]
    public async Task Trips_outside_the_area_or_its_hours_are_counted_and_yen_have_no_decimals()
    {
        var trips = _folder.Write(
            "trips.csv",
            """
            time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon
            2026-03-02 05:59,35.61,139.71,35.62,139.72
            2026-03-02 06:00,35.61,139.71,35.62,139.72
            2026-03-02 06:01,35.61,139.71,35.71,139.72
            """
        );
        var areas = _folder.Write(
            "areas.geojson",
            """
            {"type": "Feature", "properties": {"hours": [{"from": "06:00", "to": "22:00"}]}, "geometry": {"type": "Polygon",
                "coordinates": [[[139.7, 35.6], [139.8, 35.6], [139.8, 35.7], [139.7, 35.7], [139.7, 35.6]]]}}
            """
        );
        var yen = _folder.Write(
            "yen.json",
            """{"RideGrains": {"Prices": {"Currency": "JPY", "BaseFare": 505.4, "PerKm": 0, "PerMinute": 0}}}"""
        );

        var result = await Replay(trips, "--time-zone", "Asia/Tokyo", "--service-areas", areas, "--config", yen);

        // 505.4 less 10% is 454.86.
        var rejected = result.GetProperty("rejectedByReason");
        Assert.Equal((1, 1, 1), (Number(result, "served"), Number(rejected, "outside_area"), Number(rejected, "outside_hours")));
        Assert.Equal(("JPY", "455"), (result.GetProperty("currency").GetString(), result.GetProperty("fares").GetRawText()));
    }

    public void Dispose() => _folder.Dispose();

    private static decimal Number(JsonElement json, string name) => json.GetProperty(name).GetDecimal();

    private static async Task<JsonElement> Replay(params string[] args)
    {
        var run = await CliRun.Of(["replay", .. args, "--json"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Json;
    }

    private string In(string name) => Path.Combine(_folder.Root, name);

    private decimal Sum(string file, string column)
    {
        var rows = File.ReadAllLines(In(file)).Select(line => line.Split(',')).ToList();
        return rows.Skip(1)
            .Select(row => row[Array.IndexOf(rows[0], column)])
            .Where(cell => cell != "")
            .Sum(cell => decimal.Parse(cell, CultureInfo.InvariantCulture));
    }
}
