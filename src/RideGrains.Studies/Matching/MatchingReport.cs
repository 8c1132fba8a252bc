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
            Charts =
            [
                .. study.Small.Count > 0 ? SmallCharts() : [],
                OfWhole(
                    "whole-profit",
                    Invariant($"Profit on {WholeRiders:N0} riders at once (figure 1c)"),
                    "Profit ($)",
                    score => score.Profit
                ),
                OfWhole("whole-time", Invariant($"Time for {WholeRiders:N0} riders at once"), "Time (s)", score => score.Seconds),
            ],
            Sheets =
            [
                Table("whole", "The whole file", "share_of_greedy", study.Whole),
                Table("small", "Small batches", "share_of_optimum", study.Small),
            ],
        };

    private static Sheet Table(string name, string title, string share, IEnumerable<MethodScore> scores) =>
        new(
            name,
            title,
            ["method", "riders", "profit", share, "seconds", "cabs", "proved_share"],
            scores.Select(
                object?[] (score) =>
                    [
                        score.Method,
                        score.Riders,
                        .. Round.Dollars(score.Profit),
                        .. Round.Shares(score.Share),
                        Math.Round((decimal)score.Seconds, 6),
                        Math.Round(score.Cabs, 2),
                        .. Round.Shares(score.Proved),
                    ]
            )
        );

    private IEnumerable<(string, string)> Headlines()
    {
        var largest = study.Small.Where(score =>
            score.Riders == study.Small[^1].Riders && score is { Share: not null, Proved: < 1 }
        );
        return largest
            .Select(score =>
                (Invariant($"{score.Method}, {score.Riders} riders"), Invariant($"{100 * score.Share:0.0}% of the optimum"))
            )
            .Concat(
                study.Whole.Select(score =>
                    (
                        Invariant($"{score.Method}, {score.Riders:N0} riders"),
                        Invariant($"${score.Profit:N0} in {score.Seconds:0.0} s")
                    )
                )
            );
    }

    private string DescribeBatches() =>
        Invariant($"For each size, {runs} batches are drawn at random from the file, and every method gets the same ones. ")
        + "Profits are means and times are medians. Request times are ignored within a batch. Where the optimum is not proved in "
        + "time, shares are of its upper bound. The slow ilp gets only the smallest batches. "
        + (WholeRiders < input.Requests ? Invariant($"The large batch holds the file's first {WholeRiders:N0} riders.") : "");

    private Chart[] SmallCharts() =>
        [
            BySize("profit", "Profit on small batches (figure 1a)", "Mean profit ($)", Mark.Bars, score => score.Profit),
            BySize("share", "Share of the optimum", "Profit (% of the optimum)", Mark.Line, score =>
                100 * score.Share ?? double.NaN
            ),
            BySize("time", "Time on small batches (figure 1b)", "Median time (ms, log scale)", Mark.Line, score =>
                1000 * score.Seconds
            ) with
            {
                LogY = true,
            },
        ];

    private Chart BySize(string name, string title, string yLabel, Mark mark, Func<MethodScore, double> value)
    {
        var sizes = study.Small.Select(score => score.Riders).Distinct().ToList();
        double X(int riders) => mark == Mark.Bars ? sizes.IndexOf(riders) : riders;
        var series = study
            .Small.GroupBy(score => score.Method)
            .Select(method => new Series(method.Key, method.Select(score => new Sample(X(score.Riders), value(score))), mark));
        return new(name, title, "Riders in the batch", yLabel, [.. series])
        {
            XTicks = [.. sizes.Select(size => (X(size), Invariant($"{size}")))],
        };
    }

    private Chart OfWhole(string name, string title, string yLabel, Func<MethodScore, double> value) =>
        Chart.OfBars(name, title, "Method", yLabel, study.Whole.Select(score => (score.Method, value(score))));
}
