using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Dispatch;
using RideGrains.Studies.Sir;

namespace RideGrains.Cli.Studies;

/// <summary><c>study sir</c>.</summary>
internal static class SirCommand
{
    private static readonly Option<int> Runs = CountFlags.WithDefault(
        "--runs",
        "How many realisations of the riders' response.",
        SirStudy.DefaultRealisations,
        1000
    );

    public static CliCommand Create() =>
        StudyCommand
            .CreateStudy(
                "sir",
                "Weigh the matches that SIR-gamma forbids against the riders that it wins.",
                "trips.csv --from 19:00 --to 20:00",
                [StudyCommand.Theta, .. SettingFlags.Limits.Where(flag => flag.Name != "--sir-gamma")]
            )
            .With(Runs)
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        var reading = context.Settings.Matching.SirReading;
        var runs = context.Get(Runs);
        var rules = context.Settings.ToRideRules() with { Capacity = SirStudy.Seats, Sir = null };
        var input = SirStudy.Narrow(StudyCommand.Read(context, rules));
        var curves = StudyCommand.Run(context, "Pairing", jobs => SirStudy.Run(input, reading, runs, jobs));
        var report = new SirReport(curves, input, reading, runs).Build();
        StudyCommand.Publish(context, report, page => new
        {
            input.Requests,
            input.Skipped,
            input.Currency,
            Batches = input.Minutes.Count,
            Runs = runs,
            BaselineProfit = input.Currency.Rounded(curves.Baseline),
            curves.BreakEvenGrowth,
            Points = curves
                .Points.Where(point => point.CIn > 0)
                .Select(point => new
                {
                    point.Gamma,
                    point.CIn,
                    Profit = input.Currency.Rounded(point.Profit),
                    point.Growth,
                }),
            Report = page,
        });
    }
}
