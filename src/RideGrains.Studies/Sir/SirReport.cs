using RideGrains.Core.Matching;
using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Studies.Sir;

/// <summary>The paper's figures 6 to 9 under one reading of γ, with the other reading beside them.</summary>
public sealed class SirReport(SirComparison comparison, StudyInput input, SirReading reading, int realisations)
{
    internal const string GammaAxis = "SIR margin γ";
    internal const string GrowthAxis = "Growth in customers (%)";

    private const string CInAxis = "c_in: how strongly riders value the promise";
    private const int FrontierSteps = 40;

    private static readonly int[] TargetPercents = [0, 5, 10, 20];

    private readonly SirCurves _curves = comparison.Curves[reading];

    private string ProfitAxis => $"Profit ({input.Currency.Sign()} a minute)";

    public Report Build() =>
        new("What SIR-γ costs, and the growth that pays for it")
        {
            Figures = Headlines(),
            Notes = [input.Describe(), DescribeResponse(), StudyInput.Credit],
            Charts =
            [
                .. SirReadings.All.Select(ProfitByGammaChart),
                comparison.BreakEvenChart(),
                ProfitByCInChart(),
                GrowthNeededChart(),
                FrontierChart(),
            ],
            Sheets =
            [
                comparison.BesidePaper(),
                comparison.BreakEvenSheet(),
                GrowthNeededSheet(),
                PointsSheet(),
                FrontierSheet(),
                comparison.ProfitsSheet(input.Currency),
            ],
        };

    private (string Label, string Value)[] Headlines()
    {
        var breakEven = _curves.BreakEvenGrowth is { } growth ? Invariant($"{100 * growth:0.00}%") : "not reached";
        var best = _curves.Points.MaxBy(point => point.Profit)!;
        var bestGain = Invariant($"{100 * _curves.GainOf(best.Profit):0.0}%");
        return
        [
            ("Reading of γ", reading.Name()),
            ("Profit a minute without SIR", input.Currency.Show(_curves.Baseline)),
            ("Break-even growth", breakEven),
            (Invariant($"Best gain, at γ = {best.Gamma} and c_in = {best.CIn}"), bestGain),
            ("Growth behind that gain", Invariant($"{100 * best.Growth:0.0}%")),
        ];
    }

    private string DescribeResponse() =>
        Invariant($"Each of {input.Minutes.Count} minutes is paired optimally at θ = {input.Rules.Discount.ThetaDegrees}°, ")
        + Invariant($"and results are means over them and over {realisations} realisations. ")
        + "Of a longer file, the busiest stretch is taken. "
        + Invariant($"At first {100 * RiderResponse.CustomerShare}% of riders are customers, who pool or ride privately. ")
        + "As γ rises, more customers start to pool and outsiders join, the faster the greater c_in is; c_in = 0 wins nobody. "
        + "How riders respond is an assumption. "
        + string.Concat(SirReadings.All.Select(each => $"Under the {each.Name()} reading, γ is {each.Meaning(input.Currency)}. "))
        + $"Where no reading is named, it is {reading.Name()}.";

    private Chart ProfitByGammaChart(SirReading shown)
    {
        var name = shown == reading ? "profit-by-gamma" : $"profit-by-gamma-{shown.Name()}";
        var lines = ProfitLines(
            comparison.Curves[shown],
            x: point => point.Gamma,
            lineName: point => Invariant($"c_in = {point.CIn}")
        );
        return new Chart(name, $"Profit against γ, {shown.Name()} reading (figure 6)", GammaAxis, ProfitAxis, lines)
        {
            Graded = true,
        };
    }

    private Chart ProfitByCInChart()
    {
        var lines = ProfitLines(_curves, x: point => point.CIn, lineName: point => Invariant($"γ = {point.Gamma}"));
        return new Chart("profit-by-c-in", "Profit against c_in (figure 7)", CInAxis, ProfitAxis, lines) { Graded = true };
    }

    private static Series[] ProfitLines(SirCurves curves, Func<SirPoint, double> x, Func<SirPoint, string> lineName)
    {
        Sample SampleOf(SirPoint point) => new(x(point), point.Profit);

        var points = curves.Points.Where(point => point.CIn > 0).ToList();
        var lines = points.GroupBy(lineName).Select(line => new Series(line.Key, line.Select(SampleOf)));
        Sample[] baseline = [new(points.Min(x), curves.Baseline), new(points.Max(x), curves.Baseline)];
        return [.. lines, new Series("no SIR", baseline, Mark.Reference)];
    }

    private Chart GrowthNeededChart()
    {
        Series[] lines = [.. TargetPercents.Select(GrowthNeededLine)];
        return new Chart("growth-needed", "Growth needed for a given profit (figure 8)", GammaAxis, GrowthAxis, lines)
        {
            Caption = "A point is missing where no c_in up to 1,000 reaches the profit.",
        };
    }

    private Series GrowthNeededLine(int percent)
    {
        var name = percent == 0 ? "break even" : Invariant($"{percent}% more profit");
        return new Series(name, _curves.Gammas.Select(gamma => new Sample(gamma, 100 * GrowthFor(gamma, percent) ?? double.NaN)));
    }

    private Chart FrontierChart()
    {
        const string Title = "Best change in profit for a given growth (figure 9)";
        var samples = Frontier().Select(point => new Sample(100 * point.Growth, 100 * point.Gain));
        return new Chart("frontier", Title, GrowthAxis, "Profit against no SIR (%)", [new Series("best γ", samples)])
        {
            Caption = "The best of all γ. The break-even growth is where the line reaches zero.",
        };
    }

    private Sheet GrowthNeededSheet()
    {
        object?[] RowOf(double gamma) => [gamma, .. TargetPercents.Select(percent => Cells.Share(GrowthFor(gamma, percent)))];

        string[] header = ["gamma", .. TargetPercents.Select(percent => $"for_{percent}_percent")];
        return new Sheet("growth-needed", "Growth needed for a gain in profit", header, _curves.Gammas.Select(RowOf));
    }

    private Sheet PointsSheet()
    {
        object?[] RowOf(SirPoint point) =>
            [
                point.Gamma,
                point.CIn,
                input.Currency.Rounded(point.Profit),
                input.Currency.Rounded(_curves.Baseline),
                Cells.Share(point.Growth),
            ];

        string[] header = ["gamma", "c_in", "profit", "baseline_profit", "growth"];
        return new Sheet("points", "Every γ and c_in", header, _curves.Points.Select(RowOf));
    }

    private Sheet FrontierSheet()
    {
        var rows = Frontier().Select(point => new object?[] { Cells.Share(point.Growth), Cells.Share(point.Gain) });
        return new Sheet("frontier", "Best gain for a given growth", ["growth", "gain"], rows);
    }

    private double? GrowthFor(double gamma, int percent) => _curves.GrowthFor(gamma, percent / 100.0);

    /// <summary>The best gain at evenly spaced growths, and at the break-even growth.</summary>
    private IEnumerable<(double Growth, double Gain)> Frontier()
    {
        // It ends at the highest target. Further out, the crossing of zero would be too small to see.
        var forHighestTarget = _curves.Gammas.Min(gamma => GrowthFor(gamma, TargetPercents[^1]));
        var end = forHighestTarget ?? _curves.Points.Max(point => point.Growth);
        var evenlySpaced = Enumerable.Range(0, FrontierSteps + 1).Select(step => end * step / FrontierSteps);
        var growths = evenlySpaced.Append(_curves.BreakEvenGrowth ?? 0).Distinct().Order();
        return growths.Select(growth => (growth, _curves.GainOf(_curves.BestProfitWithin(growth))));
    }
}
