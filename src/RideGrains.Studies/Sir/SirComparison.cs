using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Studies.Sir;

/// <summary>
/// The SIR study under both readings of γ, which meet the same riders and draws, beside each other and the paper.
/// </summary>
public sealed record SirComparison(IReadOnlyDictionary<SirReading, SirCurves> Curves)
{
    private const string NotReached = "not reached";

    private static IEnumerable<string> Columns => SirReadings.All.Select(reading => reading.Name().Replace('-', '_'));

    private IEnumerable<SirCurves> Both => SirReadings.All.Select(reading => Curves[reading]);

    public static SirComparison Run(StudyInput input, int realisations, JobRunner jobs)
    {
        Dictionary<SirReading, SirCurves> curves = [];
        foreach (var (step, reading) in SirReadings.All.Index())
        {
            var jobsOfStep = jobs.ReportingBetween(step / 2.0, (step + 1) / 2.0);
            curves[reading] = SirStudy.Run(input, reading, realisations, jobsOfStep);
        }

        return new SirComparison(curves);
    }

    /// <summary>What the paper says of its figures 6 to 9, and what each reading gives.</summary>
    public Sheet BesidePaper()
    {
        object?[] Row(string finding, string paper, Func<SirCurves, string> ours) => [finding, paper, .. Both.Select(ours)];
        static string Growth(double? growth) => growth is null ? NotReached : Cells.Percent(growth);

        object?[][] rows =
        [
            Row("Least c_in at which a γ above 0 beats no SIR", "200", curves =>
                curves.LeastGainfulCIn is { } cIn ? Invariant($"{cIn}") : NotReached
            ),
            Row("Best γ at the highest c_in", "below the highest", curves => Invariant($"{curves.BestGammaAtHighestCIn}")),
            Row("Break-even growth, any γ", "7%", curves => Growth(curves.BreakEvenGrowth)),
            Row("Break-even growth, γ above 0", "", curves => Growth(curves.GrowthWithMarginFor(gain: 0))),
            Row("Growth for 5% more profit, any γ", "13%", curves =>
                Growth(curves.Gammas.Min(gamma => curves.GrowthFor(gamma, 0.05)))
            ),
            Row("Growth for 5% more profit, γ above 0", "", curves => Growth(curves.GrowthWithMarginFor(gain: 0.05))),
        ];
        return new Sheet("paper", "Beside the paper", ["finding", "paper", .. Columns], rows);
    }

    public Sheet BreakEvenSheet()
    {
        object?[] RowOf(double gamma) => [gamma, .. Both.Select(curves => Cells.Share(curves.GrowthFor(gamma, 0)))];
        return new Sheet("break-even", "Break-even growth for each γ", ["gamma", .. Columns], Both.First().Gammas.Select(RowOf));
    }

    internal Chart BreakEvenChart()
    {
        static IEnumerable<Sample> SamplesOf(SirCurves curves) =>
            curves.Gammas.Select(gamma => new Sample(gamma, 100 * curves.GrowthFor(gamma, 0) ?? double.NaN));
        Series[] lines = [.. SirReadings.All.Select(reading => new Series(reading.Name(), SamplesOf(Curves[reading])))];
        return new Chart("break-even", "Break-even growth under both readings", SirReport.GammaAxis, SirReport.GrowthAxis, lines)
        {
            Caption = "At γ = 0 both readings forbid little. A point is missing where no c_in up to 1,000 breaks even.",
        };
    }

    /// <summary>Growth is the same under both, since riders respond to γ and not to the matches that it forbids.</summary>
    internal Sheet ProfitsSheet(Currency currency)
    {
        object?[] RowOf(SirPoint point, int index) =>
            [
                point.Gamma,
                point.CIn,
                Cells.Share(point.Growth),
                .. Both.Select(curves => currency.Rounded(curves.Points[index].Profit)),
            ];
        string[] header = ["gamma", "c_in", "growth", .. Columns.Select(reading => $"profit_{reading}")];
        return new Sheet("readings", "Profit under both readings", header, Both.First().Points.Select(RowOf));
    }
}
