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
                [StudyCommand.Theta, .. StudyCommand.LimitsWithoutGamma]
            )
            .With(Runs)
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        var reading = context.Settings.Matching.SirReading;
        var runs = context.Get(Runs);
        var rules = context.Settings.ToRideRules() with { Capacity = SirStudy.Seats, Sir = null };
        var input = SirStudy.Narrow(StudyCommand.Read(context, rules));
        var comparison = StudyCommand.Run(context, "Pairing", jobs => SirComparison.Run(input, runs, jobs));

        var curves = comparison.Curves[reading];
        var report = new SirReport(comparison, input, reading, runs).Build();
        object ToJson(string page) =>
            new
            {
                input.Requests,
                input.Skipped,
                input.Currency,
                Batches = input.Minutes.Count,
                Runs = runs,
                Reading = reading.Name(),
                BaselineProfit = input.Currency.Rounded(curves.Baseline),
                curves.BreakEvenGrowth,
                BreakEvenByGamma = BreakEvenByGamma(curves),
                Points = PointsOf(curves, input.Currency),
                Readings = SirReadings.All.ToDictionary(
                    each => each.Name(),
                    each => ReadingOf(comparison.Curves[each], input.Currency)
                ),
                Report = page,
            };
        StudyCommand.Publish(context, report, ToJson, comparison.BesidePaper(), comparison.BreakEvenSheet());
    }

    private static object ReadingOf(SirCurves curves, Currency currency) =>
        new
        {
            curves.BreakEvenGrowth,
            BreakEvenByGamma = BreakEvenByGamma(curves),
            Points = PointsOf(curves, currency),
        };

    private static IEnumerable<object> BreakEvenByGamma(SirCurves curves) =>
        curves.Gammas.Select(gamma => new { Gamma = gamma, Growth = curves.GrowthFor(gamma, 0) });

    private static IEnumerable<object> PointsOf(SirCurves curves, Currency currency) =>
        curves
            .Points.Where(point => point.CIn > 0)
            .Select(point => new
            {
                point.Gamma,
                point.CIn,
                Profit = currency.Rounded(point.Profit),
                point.Growth,
            });
}
