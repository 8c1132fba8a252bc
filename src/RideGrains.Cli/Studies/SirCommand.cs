using System.CommandLine;
using RideGrains.Cli.Frame;
using RideGrains.Dispatch;
using RideGrains.Studies.Sir;

namespace RideGrains.Cli.Studies;

/// <summary><c>study sir</c>.</summary>
internal static class SirCommand
{
    private static readonly Option<int> Runs = StudyCommand.Count(
        "--runs",
        "How many realisations of the riders' response.",
        SirStudy.DefaultRealisations,
        1000
    );

    public static CliCommand Create() =>
        StudyCommand
            .Named(
                "sir",
                "Weigh the matches that SIR-gamma forbids against the riders that it wins.",
                "trips.csv --from 19:00 --to 20:00",
                [StudyCommand.Theta, .. SettingFlags.Limits.Where(flag => flag.Name != "--sir-gamma")]
            )
            .With(Runs)
            .Runs(Run);

    private static void Run(Call call)
    {
        var (reading, runs) = (call.Settings.Matching.SirReading, call.Get(Runs));
        var input = SirStudy.Narrow(
            StudyCommand.Read(call, call.Settings.ToRideRules() with { Capacity = SirStudy.Seats, Sir = null })
        );
        var curves = StudyCommand.Run(call, "Pairing", work => SirStudy.Run(input, reading, runs, work));
        StudyCommand.Publish(call, new SirReport(curves, input, reading, runs).Build(), page => new
        {
            input.Requests,
            input.Skipped,
            Batches = input.Minutes.Count,
            Runs = runs,
            BaselineProfit = Money.Rounded(curves.Baseline),
            curves.BreakEvenGrowth,
            Points = curves
                .Points.Where(point => point.CIn > 0)
                .Select(point => new
                {
                    point.Gamma,
                    point.CIn,
                    Profit = Money.Rounded(point.Profit),
                    point.Growth,
                }),
            Report = page,
        });
    }
}
