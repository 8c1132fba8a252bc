namespace RideGrains.Cli.Tests.TripFiles;

public sealed class InspectCommandTests : IDisposable
{
    private const string Text = """
        Ride ID;When;Pickup Latitude;Pickup Longitude;Dropoff Latitude;Dropoff Longitude
        a;01/02/2024 19:45;40,75;-73,99;40,76;-73,98
        b;01/02/2024 19:50;0;0;40,76;-73,98
        c;01/02/2024 21:00;40,75;-73,99;40,76;-73,98
        d;01/02/2024 19:55;40,75;-73,99;41,5;-73,98
        """;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("ridegrains-");

    public InspectCommandTests() => File.WriteAllText(Trips, Text);

    private string Trips => Path.Combine(_folder.FullName, "trips.csv");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public async Task Every_row_is_accounted_for_and_rejects_have_their_lines()
    {
        var rejects = Path.Combine(_folder.FullName, "rejects.csv");
        var report = (
            await Inspect("--to", "20:00", "--date", "2024-02-01", "--network", "demo", "--rejects", rejects, "--json")
        ).Json;

        Assert.Equal([4, 1, 1], new[] { "rows", "outsideWindow", "trips" }.Select(name => report.GetProperty(name).GetInt32()));
        Assert.Equal("When", report.GetProperty("files")[0].GetProperty("columns").GetProperty("time").GetString());
        Assert.Equal(1, report.GetProperty("skipped").GetProperty("off_network").GetInt32());
        Assert.Equal(40.76, report.GetProperty("extent").GetProperty("north").GetDouble());
        Assert.Equal(
            ["line reason", "3 no_position", "5 off_network"],
            File.ReadLines(rejects).Select(row => string.Join(' ', row.Split(',')[1..3]))
        );
    }

    [Fact]
    public async Task The_summary_shows_format_and_times()
    {
        var summary = (await Inspect()).Out;

        Assert.Contains("CSV separated by ';', decimal commas, utf-8", summary, StringComparison.Ordinal);
        Assert.Contains("2024-02-01T19:45:00 to 2024-02-01T21:00:00", summary, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--from", "7pm")]
    [InlineData("--date", "01/02/2024")]
    [InlineData("--date", "2024-02-02..2024-02-01")]
    [InlineData("--encoding", "klingon")]
    [InlineData("--column", "seats")]
    public async Task A_bad_flag_is_named(string flag, string value)
    {
        var run = await Inspect(flag, value);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(flag, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Rejects_never_overwrite_an_input()
    {
        Assert.Equal(2, (await Inspect("--rejects", Trips)).ExitCode);
        Assert.Equal(Text, File.ReadAllText(Trips));
    }

    private Task<CliRun> Inspect(params string[] flags) =>
        CliRun.Of(["inspect", Trips, "--column", "time=when", "--time-format", "day-first", .. flags]);
}
