using System.Text.Json;

namespace RideGrains.Cli.Tests.Replay;

/// <summary>A replay's drivers can differ from the estimates, and the dispatcher learns by how much.</summary>
public sealed class StreetReplayTests
{
    private static readonly string[] Fleet =
    [
        "replay",
        Repository.PathOf("samples/trips.csv"),
        "--network",
        "demo",
        "--fleet",
        Repository.PathOf("samples/cabs.csv"),
    ];

    [Fact]
    public async Task Slow_roads_are_learnt_and_the_same_seed_gives_the_same_day()
    {
        var first = await Replay("--pace", "1.6", "--spread", "0.2");
        var again = await Replay("--pace", "1.6", "--spread", "0.2");
        var otherSeed = await Replay("--pace", "1.6", "--spread", "0.2", "--seed", "2");

        Assert.InRange(first.GetProperty("pace").GetDouble(), 1.45, 1.75);
        Assert.InRange(first.GetProperty("bothKept").GetDouble(), 0.8, 1);
        Assert.Equal(first.GetProperty("profit").GetDecimal(), again.GetProperty("profit").GetDecimal());
        Assert.NotEqual(first.GetProperty("profit").GetDecimal(), otherSeed.GetProperty("profit").GetDecimal());
    }

    [Fact]
    public async Task Punctual_drivers_keep_every_promise_and_move_no_estimate()
    {
        var result = await Replay("--boarding", "20");

        Assert.Equal((1, 1), (result.GetProperty("pace").GetDouble(), result.GetProperty("bothKept").GetDouble()));
    }

    [Theory]
    [InlineData("--pace", "0", "from 0.25 to 8")]
    [InlineData("--pace", "NaN", "from 0.25 to 8")]
    [InlineData("--spread", "23", "from 0 to 1")]
    [InlineData("--true-traffic", "missing.json", "missing.json")]
    public async Task A_street_that_cannot_be_is_refused(string flag, string value, string message)
    {
        var run = await CliRun.Of([.. Fleet, flag, value]);

        Assert.Contains(message, run.Error);
    }

    private static async Task<JsonElement> Replay(params string[] flags)
    {
        var run = await CliRun.Of([.. Fleet, "--json", .. flags]);
        return run.Json;
    }
}
