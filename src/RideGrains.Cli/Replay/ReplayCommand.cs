using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Fitting;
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
            "Who pools when a row does not say: all, or those whom the discount persuades "
            + "(model; the default over several days).",
    }.AcceptOnlyFromAmong("all", "model");

    private static readonly Option<string> AcceptanceTable = new("--acceptance")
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
            .With([.. TripFlags.All, Fleet, .. StreetFlags.All, Log, Rides, Report, OptIn, AcceptanceTable])
            .WithSettings(SettingsProfile.Live, SettingFlags.GrainRules)
            .WithJson()
            .Runs(Run);

    private static async Task Run(CommandContext context)
    {
        CheckOutputs(context);
        using var input = new TripInput(context);
        var fleet = context.Get(Fleet) is { } fleetPath ? FleetFile.Read(fleetPath) : null;
        var shares = context.Get(AcceptanceTable) is { } tablePath ? AcceptanceFile.Read(tablePath) : null;
        var learning = context.Settings.ToLearningRules();
        var city = context.Settings.ToCity();
        var street = StreetFlags.Read(context, city, hasFleet: fleet is not null);
        context.WarnIfAtSpeedLimits();
        var outcome = await context.Terminal.WithProgress("Replaying", Replay);

        var skipped = input.DescribeSkipped();
        if (context.Get(Report) is { } pagePath)
        {
            string[] notes = [$"Trips from {input.FileNames}. Rows skipped: {skipped}.", outcome.PoolingNote];
            var page = ReplayReport.Page(outcome.Result, outcome.Tally, notes, input.Source.Clock.Show);
            page.WritePage(pagePath);
        }

        context.Print(outcome.Result, () => Describe(context.Terminal, outcome, skipped));

        async Task<Outcome> Replay(IProgress<double> progress)
        {
            // A party that no cab holds is a rejection, not a junk row, so it goes to the grains like any request.
            var source = input.Source;
            using var trips = source.Admit(city.Rules with { Capacity = int.MaxValue }, city.Travel).GetEnumerator();

            // The first step reads and sorts every file, so the source's counts are known after it.
            trips.MoveNext();
            var tripCount = source.Trips;
            var skippedByReading = source.Skipped.Total;
            var severalDays = HasSeveralDays(source);

            var defaultOptIn = shares is not null || severalDays ? "model" : "all";
            var ridersChoose = (context.Get(OptIn) ?? defaultOptIn) == "model";
            var learns = severalDays || context.Settings.Learning.Learner is not null;
            using var exports = new ReplayExports(context.Get(Log), context.Get(Rides), source.Clock);
            var setup = new ReplaySetup(city, learns ? learning : learning with { Learner = LearningRules.Fixed })
            {
                Fleet = fleet,
                Street = street,
                Acceptance = ridersChoose ? new Acceptance(context.Settings.Seed, shares) : null,
                Exports = exports,
                Progress = ended => progress.Report((double)(ended + source.Skipped.Total - skippedByReading) / tripCount),
            };

            await using var run = new ReplayRun(setup);
            var result = await run.Play(trips, context.Cancellation);
            return new Outcome(result with { Skipped = source.Skipped.Counts }, run.Tally, ridersChoose);
        }
    }

    /// <summary>An evening that runs past midnight is not several days, nor is one day with a few stray dates.</summary>
    private static bool HasSeveralDays(TripSource source)
    {
        var busiest = source.TripsByDay.Values.Max();
        var days = source.TripsByDay.Where(day => day.Value * 10 >= busiest).Select(day => day.Key.DayNumber).ToList();
        return days.Count > 1 && (days.Max() - days.Min() > 1 || source.Times.Span > TimeSpan.FromDays(1));
    }

    private static void CheckOutputs(CommandContext context)
    {
        var outputs = GivenPaths(context, Log, Rides, Report, TripFlags.Rejects);
        var otherInputs = GivenPaths(
            context,
            Fleet,
            AcceptanceTable,
            SettingFlags.Config,
            SettingFlags.Traffic,
            StreetFlags.TrueTraffic
        );
        string[] inputs = [.. context.Get(TripFlags.Files), .. otherInputs];
        outputs.ForEach(output => TripInput.RefuseToOverwrite(output, inputs));

        var repeated = outputs.GroupBy(Path.GetFullPath).FirstOrDefault(paths => paths.Count() > 1);
        if (repeated is not null)
        {
            throw new BadInputException($"{repeated.First()} is named for two different outputs.");
        }

        if (context.Get(Report) is { } page)
        {
            // The page is written last; a path that cannot be written should not cost the whole run.
            OutputFile.Create(page).Dispose();
        }
    }

    private static List<string> GivenPaths(CommandContext context, params Option<string>[] flags) =>
        [.. flags.Select(context.Get).OfType<string>()];

    private static void Describe(Terminal terminal, Outcome outcome, string skipped)
    {
        var result = outcome.Result;
        terminal.Summary([("Skipped", skipped), .. ReplayReport.Figures(result), ("Time", Invariant($"{result.Seconds:0.0} s"))]);
        if (result.Days.Count > 1)
        {
            terminal.Table(["Day", "Theta", "Requests", "Served", "Profit"], result.Days.Select(DayRow));
        }

        if (outcome.RidersChose)
        {
            terminal.Out.WriteLine(outcome.PoolingNote);
        }
    }

    private static string[] DayRow(ReplayDay day) =>
        [
            Invariant($"{day.Date:yyyy-MM-dd}"),
            Invariant($"{day.Theta}"),
            Invariant($"{day.Requests:N0}"),
            Invariant($"{day.Served:N0}"),
            ReplayReport.Dollars(day.Profit),
        ];

    /// <param name="RidersChose">True when the acceptance model decided who pools.</param>
    private sealed record Outcome(ReplayResult Result, ReplayTally Tally, bool RidersChose)
    {
        public string PoolingNote =>
            RidersChose
                ? "Riders chose whether to pool by the acceptance model."
                : "Every rider pooled whose row did not say otherwise.";
    }
}
