using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Core;

namespace RideGrains.Cli.Tests.CommandLine;

public class CommandRunnerTests
{
    [Theory]
    [InlineData("nonsense", "nonsense")]
    [InlineData("settings --capcity 2", "Unknown flag '--capcity'")]
    [InlineData("settings --capacity", "--capacity")]
    [InlineData("settings --capacity 0", "--capacity must be a whole number from 1 to 16, not '0'")]
    [InlineData("settings --method gredy", "no matching method 'gredy'")]
    [InlineData("settings --theta 90", "--theta must be a number from 0 to below 90")]
    [InlineData("settings --max-wait -1", "--max-wait must be a number from 0 to 86400, or none")]
    [InlineData("settings --preset papers", "papers")]
    [InlineData("settings --config missing.json", "missing.json")]
    public async Task Bad_usage_exits_with_2_and_names_the_cause(string line, string message)
    {
        var run = await CliRun.Of(line.Split(' '));

        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public async Task A_mistyped_flag_is_not_taken_for_a_file()
    {
        var files = new Argument<string[]>("FILE");
        RootCommand Root() =>
            [new CliCommand("read", "", "").With(files).Runs(context => context.Terminal.Out.Write(context.Get(files)[^1]))];

        Assert.Contains("Unknown flag '--jsno'", (await CliRun.Of(Root(), "read", "a.csv", "--jsno")).Error);
        Assert.Equal("-", (await CliRun.Of(Root(), "read", "-")).Out);
        Assert.Equal("@a.csv", (await CliRun.Of(Root(), "read", "@a.csv")).Out);
        Assert.Equal("--odd.csv", (await CliRun.Of(Root(), "read", "--", "--odd.csv")).Out);
    }

    [Fact]
    public async Task A_failure_prints_one_harmless_line()
    {
        static Task<CliRun> Throwing(Exception error) =>
            CliRun.Of([new CliCommand("x", "", "").Runs(_ => Task.FromException(error))], "x");

        var bad = await Throwing(new AggregateException(new BadInputException("No id '\u001b[2J'.")));
        var other = await Throwing(new IOException("Disk full."));

        Assert.Equal((2, "error: No id '\uFFFD[2J'."), (bad.ExitCode, bad.Error.Trim()));
        Assert.Equal((1, "error: Disk full."), (other.ExitCode, other.Error.Trim()));
    }

    [Fact]
    public async Task Flags_win_over_the_preset()
    {
        var values = (await CliRun.Of("settings", "--preset", "paper", "--max-wait", "90", "--no-rebalancing", "--json")).Json;

        Assert.Equal("90", values.GetProperty("Matching:MaxWaitSeconds").GetString());
        Assert.Equal("60", values.GetProperty("Dispatch:RoundSeconds").GetString());
        Assert.Equal("false", values.GetProperty("Dispatch:Rebalancing").GetString());
    }

    [Fact]
    public async Task Every_command_has_help_with_an_example_that_parses()
    {
        static IEnumerable<string[]> Paths(Command parent) =>
            parent.Subcommands.SelectMany(child => Paths(child).Prepend([]).Select(rest => (string[])[child.Name, .. rest]));

        foreach (var path in Paths(Program.Commands()))
        {
            var help = await CliRun.Of([.. path, "--help"]);
            var example = help.Out.Split("Example:\n  ridegrains ")[1].Trim();

            Assert.Equal(0, help.ExitCode);
            Assert.StartsWith(string.Join(' ', path), example);
            Assert.Empty(Program.Commands().Parse(example).Errors);
        }
    }
}
