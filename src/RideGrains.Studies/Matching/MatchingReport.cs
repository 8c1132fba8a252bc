using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Studies.Matching;

/// <summary>The paper's figure 1 from a <see cref="MatchingStudy"/>.</summary>
public sealed class MatchingReport(MatchingStudy study, StudyInput input, int runs)
{
    private int WholeRiders => Math.Min(input.Requests, MatchingStudy.MostWholeRiders);

    public Report Build() =>
        new("Matching methods against the optimum")
        {
            Figures = [.. Headlines()],
            Notes = [input.Describe(), DescribeBatches(), .. study.Refusals, StudyInput.Credit],
            Charts = [.. SmallCharts(), .. WholeCharts()],
            Sheets =
            [
                ScoreSheet("whole", "The whole file", "share_of_greedy", study.Whole),
                ScoreSheet("small", "Small batches", "share_of_optimum", study.Small),
            ],
        };

    private Sheet ScoreSheet(string name, string title, string shareColumn, IEnumerable<MethodScore> scores)
    {
        string[] header = ["method", "riders", "profit", shareColumn, "seconds", "cabs", "proved_share"];
        return new Sheet(name, title, header, scores.Select(ScoreRow));
    }

    private object?[] ScoreRow(MethodScore score) =>
        [
            score.Method,
            score.Riders,
            input.Currency.Rounded(score.Profit),
            Cells.Share(score.Share),
            Math.Round((decimal)score.Seconds, 6),
            Math.Round(score.Cabs, 2),
            Cells.Share(score.Proved),
        ];

    private IEnumerable<(string Label, string Value)> Headlines()
    {
        var ofLargestSize = study.Small.Where(score => score.Riders == study.Small[^1].Riders);
        foreach (var score in ofLargestSize.Where(score => score.Share is not null && score.Proved < 1))
        {
            var label = Invariant($"{score.Method}, {score.Riders} riders");
            yield return (label, Invariant($"{100 * score.Share:0.0}% of the optimum"));
        }

        foreach (var score in study.Whole)
        {
            var label = Invariant($"{score.Method}, {score.Riders:N0} riders");
            yield return (label, Invariant($"{input.Currency.Show(score.Profit, 0)} in {score.Seconds:0.0} s"));
        }
    }

    private string DescribeBatches() =>
        Invariant($"For each size, {runs} batches are drawn at random from the file, and every method gets the same ones. ")
        + "Profits are means and times are medians. Request times are ignored within a batch. Where the optimum is not proved in "
        + "time, shares are of its upper bound. The slow ilp gets only the smallest batches. "
        + (WholeRiders < input.Requests ? Invariant($"The large batch holds the file's first {WholeRiders:N0} riders.") : "");

    private Chart[] SmallCharts()
    {
        if (study.Small.Count == 0)
        {
            return [];
        }

        static double Profit(MethodScore score) => score.Profit;
        static double Percent(MethodScore score) => 100 * score.Share ?? double.NaN;
        static double Milliseconds(MethodScore score) => 1000 * score.Seconds;

        var profit = BySize(
            "profit",
            "Profit on small batches (figure 1a)",
            $"Mean profit ({input.Currency.Sign()})",
            Mark.Bars,
            Profit
        );
        var share = BySize("share", "Share of the optimum", "Profit (% of the optimum)", Mark.Line, Percent);
        var time = BySize("time", "Time on small batches (figure 1b)", "Median time (ms, log scale)", Mark.Line, Milliseconds);
        return [profit, share, time with { LogY = true }];
    }

    private Chart BySize(string name, string title, string yLabel, Mark mark, Func<MethodScore, double> value)
    {
        var sizes = study.Small.Select(score => score.Riders).Distinct().ToList();

        // Bars stand evenly spaced, and lines keep to the scale.
        double PositionOf(int riders) => mark == Mark.Bars ? sizes.IndexOf(riders) : riders;
        Sample SampleOf(MethodScore score) => new(PositionOf(score.Riders), value(score));

        var byMethod = study.Small.GroupBy(score => score.Method);
        var series = byMethod.Select(scores => new Series(scores.Key, scores.Select(SampleOf), mark));
        return new Chart(name, title, "Riders in the batch", yLabel, [.. series])
        {
            XTicks = [.. sizes.Select(size => (PositionOf(size), Invariant($"{size}")))],
        };
    }

    private Chart[] WholeCharts()
    {
        var riders = Invariant($"{WholeRiders:N0} riders at once");
        var profits = study.Whole.Select(score => (score.Method, score.Profit));
        var times = study.Whole.Select(score => (score.Method, score.Seconds));
        return
        [
            Chart.OfBars(
                "whole-profit",
                $"Profit on {riders} (figure 1c)",
                "Method",
                $"Profit ({input.Currency.Sign()})",
                profits
            ),
            Chart.OfBars("whole-time", $"Time for {riders}", "Method", "Time (s)", times),
        ];
    }
}
