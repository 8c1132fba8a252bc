using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Fitting;
using RideGrains.Cli.Replay;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Data;
using RideGrains.Reports;
using RideGrains.Simulation.Planning;

namespace RideGrains.Cli.Planning;

/// <summary>Many replays of a trip file, to size a fleet or compare scenarios.</summary>
internal static class PlanCommand
{
    private const string DefaultFolder = "ridegrains-plan";

    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "DIR",
        Description = $"The folder for the page, its charts and the CSV files (default {DefaultFolder}).",
    };

    public static CliCommand Create() =>
        new CliCommand(
            "plan",
            "Find the fleet that serves a share of the requests, or compare scenarios, by many replays.",
            "plan samples/trips.csv --network demo --target-served 0.95"
        )
            .With([.. PlanFlags.All, Out, .. TripFlags.All, .. ReplayFlags.All])
            .WithSettings(SettingsProfile.Live, SettingFlags.GrainRules)
            .WithJson()
            .Runs(Run);

    private static async Task Run(CommandContext context)
    {
        var question = PlanFlags.QuestionOf(context);
        var variations = PlanFlags.VariationsOf(context, question);
        Array.ForEach(context.Get(TripFlags.Files), RefuseIfReadableOnce);
        var scenarios = Scenario.All(context, variations, searchesFleet: question.TargetServed is not null);
        if (question.CabHourCost is not null && !scenarios[0].Job.HasFleet)
        {
            throw new BadInputException("--cab-hour-cost needs a fleet: give --cabs, --fleet or --target-served.");
        }

        if (scenarios.DistinctBy(scenario => scenario.Job.City.Currency).Count() > 1)
        {
            throw new BadInputException("A plan compares amounts of one currency, so it cannot vary the currency.");
        }

        scenarios[0].Context.WarnIfAtSpeedLimits();
        var input = context.Terminal.WithProgress("Reading", _ => DescribeInput(scenarios[0]));
        var folder = context.Get(Out) ?? DefaultFolder;
        OutputFile.CheckWritable(Path.Combine(folder, "plan.html"));

        var plan = await context.Terminal.WithProgress("Replaying", async bar =>
        {
            var progress = new PlanProgress(context.Terminal, bar, scenarios.Count * question.ReplaysPerScenario);
            using var runner = new PlanRunner(question, progress, context.Cancellation);
            return await runner.Run(scenarios);
        });

        var report = new PlanReport(plan);
        var page = report.Page();
        page = page with { Notes = [input, .. page.Notes], Sheets = [.. page.Sheets, SettingsSheet(context, variations)] };
        var path = page.WriteFolder(folder, "plan");
        context.Print(plan with { Report = path }, () => Describe(context.Terminal, report, path));
    }

    private static void RefuseIfReadableOnce(string path)
    {
        using var file = File.Exists(path) ? File.OpenRead(path) : null;
        if (path == "-" || file is { CanSeek: false })
        {
            throw new BadInputException("A plan reads the trips once for each replay, so it takes no pipe. Save them to a file.");
        }
    }

    /// <summary>Reads the trips once aloud, with warnings and <c>--rejects</c>. The replays then read them in silence.</summary>
    private static string DescribeInput(Scenario first)
    {
        using var input = new TripInput(first.Context);
        var requests = first.Job.Requests(input.Source).LongCount();
        if (input.Source.Skipped.Total > 0)
        {
            first.Context.Terminal.Warn($"Skipped rows: {input.DescribeSkipped()}.");
        }

        return FormattableString.Invariant(
            $"Trips from {input.FileNames}: {requests:N0} requests. Rows skipped: {input.DescribeSkipped()}."
        );
    }

    private static Sheet SettingsSheet(CommandContext context, List<Variation> variations)
    {
        var settings = ReplaySettings.Used(context);
        variations.ForEach(variation => settings[variation.Target] = string.Join(", ", variation.Values));
        return Sheet.OfSettings(settings);
    }

    private static void Describe(Terminal terminal, PlanReport report, string path)
    {
        terminal.Table(report.TableHeader, report.TableRows);
        terminal.Summary([.. report.Figures(), ("Report", path)]);
        foreach (var note in report.Notes())
        {
            terminal.Out.WriteLine(Terminal.Printable(note));
        }
    }
}
