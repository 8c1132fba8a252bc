using RideGrains.Reports;
using RideGrains.Studies.Sir;
using static System.FormattableString;

namespace RideGrains.Studies.Interplay;

/// <summary>An <see cref="InterplayStudy"/> as charts and tables.</summary>
public sealed class InterplayReport(InterplayStudy study, StudyInput input, InterplayEffort effort)
{
    private IEnumerable<string> Methods => study.Points[0].Matching.ShareByMethod.Keys;

    private IEnumerable<string> Learners => study.Points[0].Learning.Learners.Keys;

    public Report Build() =>
        new("What SIR-γ does to matching and learning")
        {
            Figures = [.. Headlines()],
            Notes = [input.Describe(), DescribeMatching(), DescribeLearning()],
            Charts = [SharesChart(), ProfitChart(), BestThetaChart(), RegretChart()],
            Sheets = [Summary(), MatchingSheet(), ArmsSheet()],
        };

    /// <summary>A row for each γ.</summary>
    public Sheet Summary()
    {
        object?[] RowOf(InterplayPoint point) =>
            [
                GammaCell(point),
                Cells.Share(point.Matching.ShareByMethod[HeuristicShares.Greedy]),
                point.Learning.BestTheta,
                input.Currency.Rounded(point.Learning.Profit.Max(profit => profit.Mean)),
                .. Learners.Select(learner => Cells.Share(point.Learning.Score(learner).Regret)),
            ];
        string[] header =
        [
            "gamma",
            "greedy_share",
            "best_theta",
            "daily_profit",
            .. Learners.Select(learner => $"regret_{learner}"),
        ];
        return new Sheet("summary", "Each γ", header, study.Points.Select(RowOf));
    }

    private static object GammaCell(InterplayPoint point) => point.Gamma ?? (object)"none";

    private static string NameOf(InterplayPoint point) => point.Gamma is { } gamma ? Invariant($"γ = {gamma}") : "no SIR";

    private IEnumerable<(string Label, string Value)> Headlines()
    {
        var first = study.Points[0];
        var last = study.Points[^1];
        (string, string) Change(string label, Func<InterplayPoint, string> value) =>
            ($"{label}, from {NameOf(first)} to {NameOf(last)}", $"{value(first)} to {value(last)}");

        yield return Change("Greedy's share of the optimum", point =>
            Cells.Percent(point.Matching.ShareByMethod[HeuristicShares.Greedy])
        );
        yield return Change("Best θ", point => Invariant($"{point.Learning.BestTheta}°"));
        foreach (var learner in Learners)
        {
            yield return Change($"Regret of {learner}", point => Cells.Percent(point.Learning.Score(learner).Regret));
        }
    }

    private string DescribeMatching() =>
        $"Here γ is {study.Reading.Meaning(input.Currency)}. "
        + Invariant($"The methods match {effort.Batches} batches of {study.BatchRiders} riders, drawn from the whole file, ")
        + Invariant($"at θ = {input.Rules.Discount.ThetaDegrees}°. ")
        + (
            study.Points.All(point => point.Matching.Proved == 1)
                ? "Every optimum is proved."
                : "Where an optimum was not proved in time, a bound on it stands in."
        );

    private string DescribeLearning() =>
        Invariant($"Each learner plays {effort.Runs} runs of {effort.Days} days, as in the learning study. ")
        + "Riders pool for the discount alone, so these profits leave out the riders whom the promise of SIR-γ would win.";

    private Chart SharesChart()
    {
        var lines = Methods.Select(method => Line(method, point => 100 * point.Matching.ShareByMethod[method] ?? double.NaN));
        return ByGamma("shares", "The matching methods against the optimum", "Share of its profit (%)", lines);
    }

    private Chart ProfitChart()
    {
        Series LineOf(InterplayPoint point) =>
            new(NameOf(point), point.Learning.Arms.Zip(point.Learning.Profit, (theta, profit) => new Sample(theta, profit.Mean)));
        Series[] lines = [.. study.Points.Select(LineOf)];
        return new Chart(
            "profit",
            "Mean daily profit under a fixed θ",
            "Discount angle θ (degrees)",
            $"Profit ({input.Currency.Sign()} a day)",
            lines
        )
        {
            Graded = true,
        };
    }

    private Chart BestThetaChart()
    {
        var bars = Line("Best θ", point => point.Learning.BestTheta) with { Mark = Mark.Bars };
        return ByGamma("best-theta", "The most profitable θ", "θ (degrees)", [bars]);
    }

    private Chart RegretChart()
    {
        var lines = Learners.Select(learner => Line(learner, point => 100 * point.Learning.Score(learner).Regret));
        return ByGamma("regret", "The learners' regret", "Share of the best θ's profit that is lost (%)", lines);
    }

    private Series Line(string name, Func<InterplayPoint, double> value) =>
        new(name, study.Points.Select((point, step) => new Sample(step, value(point))));

    private Chart ByGamma(string name, string title, string unit, IEnumerable<Series> series) =>
        new(name, title, "SIR margin γ", unit, [.. series])
        {
            XTicks = [.. study.Points.Select((point, step) => ((double)step, Invariant($"{GammaCell(point)}")))],
        };

    private Sheet MatchingSheet()
    {
        object?[] RowOf(InterplayPoint point) =>
            [
                GammaCell(point),
                input.Currency.Rounded(point.Matching.Optimum),
                .. Methods.Select(method => Cells.Share(point.Matching.ShareByMethod[method])),
                Cells.Share(point.Matching.GreedyShareOfGain),
            ];
        string[] header = ["gamma", "optimum", .. Methods, "greedy_share_of_gain"];
        return new Sheet("matching", "Shares of the optimum", header, study.Points.Select(RowOf));
    }

    private Sheet ArmsSheet()
    {
        IEnumerable<object?[]> RowsOf(InterplayPoint point) =>
            point.Learning.Arms.Zip(point.Learning.Profit, (theta, profit) =>
                new object?[] { GammaCell(point), theta, input.Currency.Rounded(profit.Mean) }
            );
        return new Sheet("arms", "Every γ and θ", ["gamma", "theta", "mean_daily_profit"], study.Points.SelectMany(RowsOf));
    }
}
