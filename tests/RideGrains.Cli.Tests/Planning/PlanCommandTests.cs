using System.Text.Json;
using static System.FormattableString;

namespace RideGrains.Cli.Tests.Planning;

public sealed class PlanCommandTests : IDisposable
{
    private const string Header = "id,time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,seats";

    private readonly ScratchFolder _folder = new();

    private string Out => Path.Combine(_folder.Root, "out");

    [Fact]
    public async Task Riders_too_far_apart_to_share_a_cab_need_one_each_and_pay_for_its_hours()
    {
        var plan = await Plan(FarApart(), "--target-served", "0.6", "--cab-hour-cost", "30");

        // Three of five riders, and three cabs for the 4 minutes from the first request to the last: 0.2 hours at $30.
        Assert.Equal(3, plan.GetProperty("cabs").GetInt32());
        var runs = plan.GetProperty("runs").EnumerateArray().ToDictionary(run => Number(run, "cabs"));
        Assert.Equal(0.4m, Number(runs[2], "servedShare"));
        Assert.Equal(6, Number(runs[3], "fleetCost"));
        Assert.Equal(Number(runs[3], "profit") - 6, Number(runs[3], "netProfit"));
        var page = await File.ReadAllTextAsync(plan.GetProperty("report").GetString()!);
        Assert.Contains("<dt>Cabs for 60%</dt><dd>3</dd>", page);
        Assert.Equal(4, page.AsSpan().Count("<svg"));
        Assert.DoesNotMatch("NaN|Infinity|src=|href=", page);
    }

    [Fact]
    public async Task A_target_is_sought_for_each_scenario_and_an_unreachable_one_says_why()
    {
        var plan = await Plan(FarApart(seatsOfLast: 4), "--target-served", "1", "--vary", "capacity=3,4");

        var scenarios = plan.GetProperty("scenarios");
        Assert.Equal(JsonValueKind.Null, scenarios[0].GetProperty("cabs").ValueKind);
        Assert.Matches("80.0%.*too_many_seats", scenarios[0].GetProperty("unreachable").GetString());
        Assert.Equal(5, Number(scenarios[1], "cabs"));
    }

    [Fact]
    public async Task Each_run_is_the_replay_with_those_flags_however_many_run_at_once()
    {
        var trips = _folder.Write(
            "trips.csv",
            string.Join('\n', File.ReadLines(Repository.PathOf("samples/trips.csv")).Take(31))
        );

        var plan = await Plan(trips, "--vary", "theta=20,60", "--vary", "cabs=9", "--seeds", "2", "--seed", "7", "--jobs", "4");
        var replay = (await CliRun.Of("replay", trips, "--theta", "60", "--cabs", "9", "--seed", "8", "--json")).Json;

        var runs = plan.GetProperty("runs").EnumerateArray().ToList();
        Assert.Equal(
            ["20 7", "20 8", "60 7", "60 8"],
            runs.Select(run => $"{run.GetProperty("settings").GetProperty("theta")} {run.GetProperty("seed")}")
        );
        Assert.All(["served", "profit", "vehicleKm"], field => Assert.Equal(Number(replay, field), Number(runs[3], field)));

        var profits = runs[2..].Select(run => Number(run, "profit")).ToList();
        var spread = plan.GetProperty("points")[1].GetProperty("profit");
        Assert.NotEqual(profits[0], profits[1]);
        Assert.Equal((profits.Min(), profits.Max()), (Number(spread, "min"), Number(spread, "max")));
        Assert.InRange(Number(spread, "mean") - profits.Average(), -0.005m, 0.005m);
        Assert.Equal(1 + 4, File.ReadLines(Path.Combine(Out, "plan-runs.csv")).Count());
        Assert.StartsWith("theta,cabs,served_share,", File.ReadLines(Path.Combine(Out, "plan-points.csv")).First());
    }

    [Fact]
    public async Task Cabs_cost_nothing_at_night_or_off_their_shifts()
    {
        string[] times = ["02T09:00", "02T12:00", "03T09:00", "03T11:00"];
        var rows = times.Select((time, at) => $"r{at},2026-03-{time}:00,40,-74,40.01,-74,1");
        var trips = _folder.Write("trips.csv", string.Join('\n', rows.Prepend(Header)));
        var fleet = _folder.Write("cabs.csv", "id,lat,lon,from,to\nalways,40,-74,,\nlate,40,-74,10:30,20:00");

        var plan = await Plan(trips, "--fleet", fleet, "--seeds", "1", "--cab-hour-cost", "10");

        // The service runs for 3 and 2 hours, and the late cab for 1.5 and 0.5 of them.
        Assert.Equal(70, Number(plan.GetProperty("runs")[0], "fleetCost"));
    }

    [Fact]
    public async Task Cabs_start_inside_the_service_area_and_riders_outside_it_limit_the_target()
    {
        // It holds the second of the five riders.
        const string Area = """
            { "type": "FeatureCollection", "features": [{ "type": "Feature", "properties": { "name": "town" }, "geometry":
              { "type": "Polygon",
                "coordinates": [[[-74.1, 40.4], [-73.9, 40.4], [-73.9, 40.6], [-74.1, 40.6], [-74.1, 40.4]]] } }] }
            """;

        var plan = await Plan(
            FarApart(),
            "--vary",
            $"ServiceAreas={_folder.Write("area.geojson", Area)}",
            "--target-served",
            "0.5"
        );

        var run = Assert.Single(plan.GetProperty("runs").EnumerateArray());
        Assert.Equal((1, 1), (Number(run, "cabs"), Number(run, "served")));
        Assert.Matches("20.0%.*outside_area", plan.GetProperty("unreachable").GetString());
    }

    [Theory]
    [InlineData("Prices:BaseFare")]
    [InlineData("base-fare")]
    public async Task A_setting_with_no_flag_can_be_varied(string name)
    {
        var runs = (await Plan(FarApart(), "--vary", $"{name}=2,12", "--seeds", "1")).GetProperty("runs");

        // Five riders pay $10 more, less the discount of 10%.
        Assert.InRange(Number(runs[1], "fares") - Number(runs[0], "fares"), 44.95m, 45.05m);
    }

    [Fact]
    public async Task The_table_has_a_row_for_each_scenario_and_a_log_gets_a_line_for_each_replay()
    {
        var run = await CliRun.Of(
            "plan",
            FarApart(),
            "--cabs",
            "2",
            "--vary",
            "sir-gamma=none,0.2",
            "--seeds",
            "1",
            "--out",
            Out
        );

        Assert.Matches(@"none +2 +40\.0%[^\n]*\n +0\.2 +2 +40\.0%", run.Out);
        Assert.Contains("sir-gamma=none, cabs=2, seed=1 served 40.0%", run.Error);
    }

    [Theory]
    [InlineData("", "--target-served 0.95")]
    [InlineData("--target-served 95", "such as 0.95")]
    [InlineData("--target-served NaN", "such as 0.95")]
    [InlineData("--target-served 0.9 --vary cabs=1,2", "finds the fleet")]
    [InlineData("--target-served 0.9 --cab-hour-cost -1", "--cab-hour-cost must be")]
    [InlineData("--vary theta=30 --cab-hour-cost 5", "needs a fleet")]
    [InlineData("--vary theta", "as in theta=30,40,50")]
    [InlineData("--vary theta=30,,40", "empty or a repeated")]
    [InlineData("--vary theta=30,95", "--vary theta must be a number from 0 to below 90")]
    [InlineData("--vary thetta=30", "no 'thetta'")]
    [InlineData("--vary Host:Urls=a", "no 'Host:Urls'")]
    [InlineData("--vary currency=USD,EUR", "one currency")]
    [InlineData("--vary seed=1,2", "--seeds")]
    [InlineData("--vary cabs=2,many", "'many'")]
    [InlineData("--vary opt-in=all,some", "'some'")]
    [InlineData("--cabs 2 --vary pace=1,slow", "'slow'")]
    [InlineData("--vary method=greedy,gredy", "'gredy'")]
    [InlineData("--vary theta=30 --vary Prices:Theta=40", "twice")]
    [InlineData("--vary theta=1,2,3,4,5 --vary hold=1,2,3,4,5 --seeds 100", "2,500 replays")]
    [InlineData("- --target-served 0.9", "no pipe")]
    public async Task A_bad_question_is_refused_before_any_replay(string flags, string message)
    {
        var run = await CliRun.Of(["plan", FarApart(), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--out", Out]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.DoesNotContain("Replay 1", run.Error);
    }

    public void Dispose() => _folder.Dispose();

    private static decimal Number(JsonElement json, string name) => json.GetProperty(name).GetDecimal();

    /// <summary>Five riders a minute and 55 km apart.</summary>
    private string FarApart(int seatsOfLast = 1)
    {
        var rows = Enumerable
            .Range(0, 5)
            .Select(at =>
                Invariant(
                    $"r{at},2026-03-02T19:0{at}:00,{40 + at / 2.0},-74,{40.01 + at / 2.0},-74,{(at == 4 ? seatsOfLast : 1)}"
                )
            );
        return _folder.Write("trips.csv", string.Join('\n', rows.Prepend(Header)));
    }

    private async Task<JsonElement> Plan(params string[] args)
    {
        var run = await CliRun.Of(["plan", .. args, "--out", Out, "--json"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Json;
    }
}
