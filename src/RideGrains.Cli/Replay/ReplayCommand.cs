using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Fitting;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Data;
using RideGrains.Dispatch;
using RideGrains.Reports;
using RideGrains.Simulation.Replay;
using static System.FormattableString;

namespace RideGrains.Cli.Replay;

/// <summary>A trip file through the grains on a simulated clock.</summary>
internal static class ReplayCommand
{
    private static readonly Option<string> Log = new("--log")
    {
        HelpName = "STOPS.csv",
        Description = "Write a row for each stop.",
    };
    private static readonly Option<string> Rides = new("--rides")
    {
        HelpName = "RIDES.csv",
        Description = "Write a row for each request, in booking order.",
    };
    private static readonly Option<string> ReportFile = new("--report")
    {
        HelpName = "FILE.html",
        Description = "Write a page of figures, maps and charts.",
    };

    public static CliCommand Create() =>
        new CliCommand(
            "replay",
            "Run a trip file through the grains on a simulated clock.",
            "replay samples/trips.csv --network demo --fleet samples/cabs.csv"
        )
            .With([.. TripFlags.All, .. ReplayFlags.All, Log, Rides, ReportFile])
            .WithSettings(SettingsProfile.Live, SettingFlags.GrainRules)
            .WithJson()
            .Runs(Run);

    private static async Task Run(CommandContext context)
    {
        CheckOutputs(context);
        using var input = new TripInput(context);
        var job = new ReplayJob(context, context.Get(ReplayFlags.Cabs), settings => settings.ToCity());
        context.WarnIfAtSpeedLimits();
        var outcome = await context.Terminal.WithProgress("Replaying", Replay);

        var skipped = input.DescribeSkipped();
        if (context.Get(ReportFile) is { } pagePath)
        {
            Page(context, outcome, input).WritePage(pagePath);
        }

        context.Print(outcome.Result, () => Describe(context.Terminal, outcome, skipped));

        async Task<ReplayOutcome> Replay(IProgress<double> progress)
        {
            using var exports = new ReplayExports(
                context.Get(Log),
                context.Get(Rides),
                input.Source.Clock,
                context.Settings.Prices.Currency
            );
            return await job.Run(input.Source, exports, progress.Report, context.Cancellation);
        }
    }

    private static Report Page(CommandContext context, ReplayOutcome outcome, TripInput input)
    {
        var settings = ReplaySettings.Used(context);
        settings["Learning:Learner"] = outcome.Setup.Learning.Learner;
        settings["Prices:Theta"] = string.Join(", ", outcome.Result.Days.Select(day => Invariant($"{day.Theta}")).Distinct());

        var page = ReplayReport.Page(outcome.Result, outcome.Tally, outcome.Setup.City, input.Source.Clock.Show);
        var source = $"Trips from {input.FileNames}. Rows skipped: {input.DescribeSkipped()}.";
        return page with
        {
            Notes = [source, PoolingNote(outcome), .. page.Notes],
            Sheets = [.. page.Sheets, Sheet.OfSettings(settings)],
        };
    }

    private static void CheckOutputs(CommandContext context)
    {
        var outputs = GivenPaths(context, Log, Rides, ReportFile, TripFlags.Rejects);
        var otherInputs = GivenPaths(
            context,
            ReplayFlags.Fleet,
            ReplayFlags.AcceptanceTable,
            SettingFlags.Config,
            SettingFlags.Traffic,
            StreetFlags.TrueTraffic
        );
        string?[] serviceFiles = [context.Settings.City.ServiceAreas, context.Settings.City.Stops];
        string[] inputs = [.. context.Get(TripFlags.Files), .. otherInputs, .. serviceFiles.OfType<string>()];
        outputs.ForEach(output => TripInput.RefuseToOverwrite(output, inputs));

        var repeated = outputs.GroupBy(Path.GetFullPath).FirstOrDefault(paths => paths.Count() > 1);
        if (repeated is not null)
        {
            throw new BadInputException($"{repeated.First()} is named for two different outputs.");
        }

        if (context.Get(ReportFile) is { } page)
        {
            // The page is written last; a path that cannot be written should not cost the whole run.
            OutputFile.Create(page).Dispose();
        }
    }

    private static List<string> GivenPaths(CommandContext context, params Option<string>[] flags) =>
        [.. flags.Select(context.Get).OfType<string>()];

    private static void Describe(Terminal terminal, ReplayOutcome outcome, string skipped)
    {
        var result = outcome.Result;
        terminal.Summary([("Skipped", skipped), .. ReplayReport.Figures(result), ("Time", Invariant($"{result.Seconds:0.0} s"))]);
        if (result.Days.Count > 1)
        {
            terminal.Table(
                ["Day", "Theta", "Requests", "Served", "Profit"],
                result.Days.Select(day => DayRow(day, result.Currency))
            );
        }

        if (outcome.Setup.Acceptance is not null)
        {
            terminal.Out.WriteLine(PoolingNote(outcome));
        }

        if (!result.HasFleet)
        {
            terminal.Out.WriteLine(ReplayReport.NoFleetNote);
        }
    }

    private static string[] DayRow(ReplayDay day, Currency currency) =>
        [
            Invariant($"{day.Date:yyyy-MM-dd}"),
            Invariant($"{day.Theta}"),
            Invariant($"{day.Requests:N0}"),
            Invariant($"{day.Served:N0}"),
            currency.Show(day.Profit),
        ];

    private static string PoolingNote(ReplayOutcome outcome) =>
        outcome.Setup.Acceptance is null
            ? "Every rider pooled whose row did not say otherwise."
            : "Riders chose whether to pool by the acceptance model.";
}
