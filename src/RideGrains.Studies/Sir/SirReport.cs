using RideGrains.Core.Matching;
using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Studies.Sir;

/// <summary>The paper's figures 6 to 9 from <see cref="SirCurves"/>.</summary>
public sealed class SirReport(SirCurves curves, StudyInput input, SirReading reading, int realisations)
{
    private const string Gamma = "SIR margin γ",
        CIn = "c_in: how strongly riders value the promise";
    private const string Profit = "Profit ($ a minute)",
        Growth = "Growth in customers (%)";
    private const int FrontierSteps = 40;

    private static readonly int[] TargetPercents = [0, 5, 10, 20];

    public Report Build() =>
        new("What SIR-γ costs, and the growth that pays for it")
        {
            Figures = Figures(),
            Notes = [input.Describe(), DescribeMarket(), StudyInput.Credit],
            Charts =
            [
                Profits(
                    "profit-by-gamma",
                    "Profit against γ (figure 6)",
                    Gamma,
                    point => point.Gamma,
                    point => Invariant($"c_in = {point.CIn}")
                ),
                Profits(
                    "profit-by-c-in",
                    "Profit against c_in (figure 7)",
                    CIn,
                    point => point.CIn,
                    point => Invariant($"γ = {point.Gamma}")
                ),
                new(
                    "growth-needed",
                    "Growth needed for a given profit (figure 8)",
                    Gamma,
                    Growth,
                    [.. TargetPercents.Select(GrowthNeeded)]
                )
                {
                    Caption = "A point is missing where no c_in up to 1,000 reaches the profit.",
                },
                new(
                    "frontier",
                    "Best change in profit for a given growth (figure 9)",
                    Growth,
                    "Profit against no SIR (%)",
                    [new("best γ", Frontier().Select(point => new Sample(100 * point.Growth, 100 * point.Gain)))]
                )
                {
                    Caption = "The best of all γ. The break-even growth is where the line reaches zero.",
                },
            ],
            Sheets =
            [
                new(
                    "growth-needed",
                    "Growth needed for a gain in profit",
                    ["gamma", .. TargetPercents.Select(gain => $"for_{gain}_percent")],
                    curves.Gammas.Select(
                        object?[] (gamma) =>
                            [
                                gamma,
                                .. Round.Shares([.. TargetPercents.Select(percent => curves.GrowthFor(gamma, percent / 100.0))]),
                            ]
                    )
                ),
                new(
                    "points",
                    "Every γ and c_in",
                    ["gamma", "c_in", "profit", "baseline_profit", "growth"],
                    curves.Points.Select(
                        object?[] (point) =>
                            [
                                point.Gamma,
                                point.CIn,
                                .. Round.Dollars(point.Profit, curves.Baseline),
                                .. Round.Shares(point.Growth),
                            ]
                    )
                ),
                new(
                    "frontier",
                    "Best gain for a given growth",
                    ["growth", "gain"],
                    Frontier().Select(object?[] (point) => [.. Round.Shares(point.Growth, point.Gain)])
                ),
            ],
        };

    private (string, string)[] Figures()
    {
        var best = curves.Points.MaxBy(point => point.Profit)!;
        return
        [
            ("Profit a minute without SIR", Invariant($"${curves.Baseline:N2}")),
            ("Break-even growth", curves.BreakEvenGrowth is { } growth ? Invariant($"{100 * growth:0.00}%") : "not reached"),
            (
                Invariant($"Best gain, at γ = {best.Gamma} and c_in = {best.CIn}"),
                Invariant($"{100 * curves.GainOf(best.Profit):0.0}%")
            ),
            ("Growth behind that gain", Invariant($"{100 * best.Growth:0.0}%")),
        ];
    }

    private string DescribeMarket() =>
        Invariant(
            $"Each of {input.Minutes.Count} minutes is paired optimally at θ = {input.Rules.Discount.ThetaDegrees}°, and results "
        )
        + Invariant($"are means over them and over {realisations} realisations. Of a longer file, the busiest stretch is taken. ")
        + Invariant($"At first {100 * Market.CustomerShare}% of riders are customers, who pool or ride privately. ")
        + "As γ rises, more customers start to pool and outsiders join, the faster the greater c_in is; c_in = 0 wins nobody. "
        + "How riders respond is an assumption. Here γ is "
        + (reading == SirReading.PerDetour ? "the benefit per unit of added detour." : "the gain in dollars at each pickup.");

    private Chart Profits(string name, string title, string xLabel, Func<SirPoint, double> x, Func<SirPoint, string> series)
    {
        var points = curves.Points.Where(point => point.CIn > 0).ToList();
        var lines = points
            .GroupBy(series)
            .Select(line => new Series(line.Key, line.Select(point => new Sample(x(point), point.Profit))));
        Sample[] level = [new(points.Min(x), curves.Baseline), new(points.Max(x), curves.Baseline)];
        return new(name, title, xLabel, Profit, [.. lines, new("no SIR", level, Mark.Reference)]) { Graded = true };
    }

    private Series GrowthNeeded(int percent) =>
        new(
            percent == 0 ? "break even" : Invariant($"{percent}% more profit"),
            curves.Gammas.Select(gamma => new Sample(gamma, 100 * curves.GrowthFor(gamma, percent / 100.0) ?? double.NaN))
        );

    private IEnumerable<(double Growth, double Gain)> Frontier()
    {
        // Further out, the crossing of zero would be too small to see.
        var most = curves.Gammas.Min(gamma => curves.GrowthFor(gamma, TargetPercents[^1] / 100.0))
            ?? curves.Points.Max(point => point.Growth);
        return Enumerable
            .Range(0, FrontierSteps + 1)
            .Select(step => most * step / FrontierSteps)
            .Append(curves.BreakEvenGrowth ?? 0)
            .Distinct()
            .Order()
            .Select(growth => (growth, curves.GainOf(curves.BestProfitWithin(growth))));
    }
}
