using System.CommandLine;
using RideGrains.Cli.Frame;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Data;
using RideGrains.Data.Trips;
using RideGrains.Dispatch.Learning;
using RideGrains.Simulation.Replay;
using RideGrains.Studies.Learning;
using static System.FormattableString;

namespace RideGrains.Cli.Replay;

/// <summary>A trip file through the grains on a simulated clock.</summary>
internal static class ReplayCommand
{
    private static readonly Option<string> Fleet = new("--fleet")
    {
        HelpName = "CABS.csv",
        Description = "The cabs (id, lat, lon, seats). Without it a cab appears at each first pickup.",
    };

    private static readonly Option<string> Log = new("--log")
    {
        HelpName = "STOPS.csv",
        Description = "Write a row for each stop.",
    };
    private static readonly Option<string> Rides = new("--rides")
    {
        HelpName = "RIDES.csv",
        Description = "Write a row for each request.",
    };
    private static readonly Option<string> Report = new("--report")
    {
        HelpName = "FILE.html",
        Description = "Write a page of figures and charts.",
    };

    private static readonly Option<string> OptIn = new Option<string>("--opt-in")
    {
        Description =
            "Who pools when a row does not say: all, or those whom the discount persuades (model; the default over several days).",
    }.AcceptOnlyFromAmong("all", "model");

    private static readonly Option<string> Shares = new("--acceptance")
    {
        HelpName = "FILE",
        Description = "A table of the share of riders who pool at each theta, as the opt-in model.",
    };

    public static CliCommand Create() =>
        new CliCommand(
            "replay",
            "Run a trip file through the grains on a simulated clock.",
            "replay samples/trips.csv --network demo --fleet samples/cabs.csv"
        )
            .With([.. TripFlags.All, Fleet, Log, Rides, Report, OptIn, Shares])
            .WithSettings(SettingsBase.Live, SettingFlags.Live)
            .WithJson()
            .Runs(Run);

    private static async Task Run(Call call)
    {
        CheckOutputs(call);
        using var input = new TripInput(call);
        var source = input.Source;
        var fleet = call.Get(Fleet) is { } cabs ? FleetFile.Read(cabs) : null;
        var shares = call.Get(Shares) is { } table ? AcceptanceFile.Read(table) : null;
        var (learning, city) = (call.Settings.ToLearningRules(), call.Settings.ToCity());
        var (result, tally, optIn) = await call.Terminal.WithProgress("Replaying", async progress =>
        {
            // A party that no cab holds is a rejection, not a junk row, so it goes to the grains like any request.
            using var trips = source.Admit(city.Rules with { Capacity = int.MaxValue }, city.Travel).GetEnumerator();
            trips.MoveNext();
            var severalDays = HasSeveralDays(source);
            var optIn = call.Get(OptIn) is { } choice ? choice == "model" : shares is not null || severalDays;
            var learns = severalDays || call.Settings.Learning.Learner is not null;
            var (total, skippedAtFirst) = (source.Trips, source.Skipped.Total);
            using var exports = new ReplayExports(call.Get(Log), call.Get(Rides), source.Clock);
            await using var run = new ReplayRun(
                new ReplaySetup(city, learns ? learning : learning with { Learner = LearningRules.Fixed })
                {
                    Fleet = fleet,
                    Acceptance = optIn ? new Acceptance(call.Settings.Seed, shares) : null,
                    Exports = exports,
                    Progress = ended => progress.Report((double)(ended + source.Skipped.Total - skippedAtFirst) / total),
                }
            );
            return (await run.Play(trips, call.Cancellation) with { Skipped = source.Skipped.Counts }, run.Tally, optIn);
        });

        var pooling = optIn
            ? "Riders chose whether to pool by the acceptance model."
            : "Every rider pooled whose row did not say otherwise.";
        if (call.Get(Report) is { } page)
        {
            var files = string.Join(", ", call.Get(TripFlags.Files).Select(Path.GetFileName));
            ReplayReport
                .Page(
                    result,
                    tally,
                    [$"Trips from {files}. Rows skipped: {input.DescribeSkipped()}.", pooling],
                    source.Clock.Show
                )
                .WritePage(page);
        }

        call.Print(result, () => Describe(call.Terminal, result, input.DescribeSkipped(), optIn ? pooling : null));
    }

    /// <summary>An evening that runs past midnight is not several days, nor is one day with a few stray dates.</summary>
    private static bool HasSeveralDays(TripSource source)
    {
        var busiest = source.TripsByDay.Values.Max();
        var days = source.TripsByDay.Where(day => day.Value * 10 >= busiest).Select(day => day.Key.DayNumber).ToList();
        return days.Count > 1 && (days.Max() - days.Min() > 1 || source.Times.Span > TimeSpan.FromDays(1));
    }

    private static void CheckOutputs(Call call)
    {
        var outputs = new[] { Log, Rides, Report, TripFlags.Rejects }.Select(call.Get).OfType<string>().ToList();
        string[] inputs =
        [
            .. call.Get(TripFlags.Files),
            .. new[] { Fleet, Shares, SettingFlags.Config }.Select(call.Get).OfType<string>(),
        ];
        outputs.ForEach(output => TripInput.RefuseToOverwrite(output, inputs));
        if (outputs.GroupBy(Path.GetFullPath).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new BadInputException($"{twice.First()} is named for two different outputs.");
        }

        if (call.Get(Report) is { } page)
        {
            // The page is written last; a path that cannot be written should not cost the whole run.
            OutputFile.Create(page).Dispose();
        }
    }

    private static void Describe(Terminal terminal, ReplayResult result, string skipped, string? note)
    {
        terminal.Summary([("Skipped", skipped), .. ReplayReport.Figures(result), ("Time", Invariant($"{result.Seconds:0.0} s"))]);
        if (result.Days.Count > 1)
        {
            terminal.Table(
                ["Day", "Theta", "Requests", "Served", "Profit"],
                result.Days.Select(day =>
                    new[]
                    {
                        Invariant($"{day.Date:yyyy-MM-dd}"),
                        Invariant($"{day.Theta}"),
                        Invariant($"{day.Requests:N0}"),
                        Invariant($"{day.Served:N0}"),
                        ReplayReport.Dollars(day.Profit),
                    }
                )
            );
        }

        if (note is not null)
        {
            terminal.Out.WriteLine(note);
        }
    }
}
