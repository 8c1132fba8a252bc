namespace RideGrains.Cli.Tests.Replay;

/// <summary>A fleet placed by demand, and the outputs that say where and when things happened.</summary>
public sealed class ReplayPlacesTests : IDisposable
{
    // The first ride is the longest, so the others end before it. The party of nine is refused at once.
    private const string Rows = """
        id,time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,seats
        long,2015-12-01T19:00:00,40.70,-73.99,40.80,-73.99,1
        short,2015-12-01T19:01:00,40.75,-73.90,40.76,-73.90,1
        nine,2015-12-01T19:02:00,40.85,-73.85,40.86,-73.85,9
        """;

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task Rides_come_in_booking_order_with_their_places_after_the_released_columns()
    {
        var rides = Path.Combine(_folder.Root, "rides.csv");
        var run = await CliRun.Of("replay", _folder.Write("trips.csv", Rows), "--rides", rides);

        var lines = await File.ReadAllLinesAsync(rides);
        Assert.Contains(",fare,driver_pay,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon", lines[0]);
        Assert.Equal(["long", "short", "nine"], lines[1..].Select(line => line.Split(',')[0]));
        Assert.Contains(",40.7,-73.99,40.8,-73.99", lines[1]);
        Assert.Contains(",40.85,-73.85,40.86,-73.85", lines[3]);
        Assert.Contains("in 2 runs, with unlimited cabs", run.Out);
        Assert.Contains("plan --target-served", run.Out);
    }

    [Fact]
    public async Task A_cab_for_each_trip_starts_at_each_pickup_and_the_page_says_where_and_why_a_rider_was_refused()
    {
        var path = Path.Combine(_folder.Root, "run.html");
        var trips = _folder.Write("trips.csv", Rows);

        // The pickups are 7 km or more apart, so no cab could reach another's rider.
        var result = (await CliRun.Of("replay", trips, "--cabs", "3", "--max-wait", "200", "--report", path, "--json")).Json;

        Assert.Equal((3, 2), (result.GetProperty("cabs").GetInt32(), result.GetProperty("served").GetInt32()));
        Assert.True(result.GetProperty("hasFleet").GetBoolean());
        var page = (await File.ReadAllTextAsync(path)).ReplaceLineEndings("");
        Assert.Matches(@"<td>40\.8[45]\d+, -73\.8[45]\d+</td><td>1</td><td>1</td>", page);
        Assert.Contains("Refusals, all for too_many_seats", page);
        Assert.Contains("Cabs in use", page);
        Assert.Contains("<td>Matching:MaxWaitSeconds</td><td>200</td>", page);
        Assert.Contains("<td>--cabs</td><td>3</td>", page);
        Assert.DoesNotMatch("NaN|Infinity|src=|href=", page);
    }

    [Theory]
    [InlineData("--cabs 0", "--cabs must be a whole number from 1 to 100000")]
    [InlineData("--cabs 2 --fleet cabs.csv", "not both")]
    public async Task A_fleet_that_cannot_be_placed_is_refused(string flags, string message)
    {
        var run = await CliRun.Of(["replay", _folder.Write("trips.csv", Rows), .. flags.Split(' ')]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    public void Dispose() => _folder.Dispose();
}
