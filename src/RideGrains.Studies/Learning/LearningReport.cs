using RideGrains.Core.Pricing;
using RideGrains.Dispatch.Learning;
using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Studies.Learning;

/// <summary>The paper's figures 2 to 5 from a <see cref="LearningStudy"/>.</summary>
/// <param name="tableName">The user's acceptance table, or null for the built-in model.</param>
public sealed class LearningReport(LearningStudy study, StudyInput input, string? tableName)
{
    private IEnumerable<int> Days => Enumerable.Range(1, study.Days);

    public Report Build() =>
        new("Learning the discount")
        {
            Figures = [.. Headlines()],
            Notes = [input.Describe(), DescribeDays(), DescribeAcceptance(), StudyInput.Credit],
            Charts =
            [
                DiscountChart(),
                AcceptanceChart(),
                ProfitChart(),
                DailyProfitChart(),
                AverageProfitChart(),
                BestArmChart(),
            ],
            Sheets = [LearnersSheet(), ArmsSheet(), DaysSheet()],
        };

    private IEnumerable<(string Label, string Value)> Headlines()
    {
        yield return ("Best fixed θ", Invariant($"{study.BestTheta}°"));
        yield return ("Its mean daily profit", input.Currency.Show(study.Profit.Max(profit => profit.Mean)));
        foreach (var learner in study.Learners.Keys)
        {
            var score = study.Score(learner);
            yield return ($"{learner}: regret", Invariant($"{100 * score.Regret:0.00}%"));
            yield return ($"{learner}: runs that end on the best θ", Invariant($"{100 * score.BestArmShare:0.#}%"));
        }
    }

    private string DescribeDays()
    {
        var dates = study.SimulatedDays.DistinctBy(day => day.Date).Count();
        var drawsPerDate = study.SimulatedDays.Count / dates;
        return Invariant($"Each of the {study.BestFixed.Count:N0} runs has {study.Days} days, drawn with replacement ")
            + Invariant($"from the file's days (dates: {dates}; draws of riders' tastes for each: {drawsPerDate}). ")
            + (dates == 1 ? "With one date, demand never varies, which makes learning easier than it really is. " : "")
            + "Greedy matches each minute by itself. Profit counts pooling riders only, and regret is the share of the best "
            + "fixed angle's profit that a learner loses on the same days.";
    }

    private string DescribeAcceptance() =>
        tableName is null
            ? "A rider pools when the discount for an extra mile covers what that mile costs them. That cost is the file's "
                + $"detour sensitivity, or else drawn evenly from 0 to {input.Currency.Show(Acceptance.MaxSensitivity, 0)}. "
                + "This is an assumption, and the best angle depends on it."
            : $"Riders pool at random, with the probabilities of {tableName}.";

    private Chart DiscountChart()
    {
        const string Title = "Discount functions (figure 2)";
        Series[] lines = [.. study.Arms.Select(DiscountLine)];
        return new Chart("discounts", Title, "Detour (% of the direct distance)", "Discount (% of the solo fare)", lines)
        {
            Graded = true,
            Caption = "No route may take a discount past 100%.",
        };
    }

    /// <summary>From no detour to a detour of 100%, or to where the discount reaches 100%.</summary>
    private Series DiscountLine(double theta)
    {
        var policy = input.Rules.Discount.WithTheta(theta);
        Sample SampleAt(double detour) => new(100 * detour, 100 * policy.DiscountFor(new Detour(detour, 0)));

        var slope = policy.DiscountFor(new Detour(1, 0)) - policy.Minimum;
        var detourOfFreeRide = (1 - policy.Minimum) / Math.Max(slope, 1e-9);
        return new Series(Invariant($"θ = {theta}°"), [SampleAt(0), SampleAt(Math.Min(1, detourOfFreeRide))]);
    }

    private Chart AcceptanceChart()
    {
        var samples = study.Arms.Zip(study.PoolingShare, (theta, share) => new Sample(theta, 100 * share));
        return ByArm("acceptance", "Riders who choose to pool (figure 3)", new Series("Share of requests (%)", samples));
    }

    private Chart ProfitChart()
    {
        var samples = study.Arms.Zip(study.Profit, (theta, profit) => profit.At(theta));
        var bars = new Series($"Profit from pooling riders ({input.Currency.Sign()} a day)", samples, Mark.Bars);
        var chart = ByArm("profit", "Mean daily profit under a fixed θ (figure 4)", bars);
        return chart with { Caption = "Whiskers hold the middle 80% of days." };
    }

    private Chart DailyProfitChart() =>
        ProfitByDay("daily-profit", "Daily profit while learning (figure 5a)", (run, day) => run.Profits[day - 1]);

    private Chart AverageProfitChart() =>
        ProfitByDay("average-profit", "Average daily profit so far (figure 5b)", (run, day) => run.ProfitBy(day) / day);

    private Chart BestArmChart()
    {
        IEnumerable<Sample> SharesOf(LearnerRun[] runs) =>
            Days.Select(day => new Sample(day, 100 * study.BestArmShare(runs, day)));

        var lines = study.Learners.Select(learner => new Series(learner.Key, SharesOf(learner.Value)));
        return new Chart("best-arm", "Runs that declare the best θ", "Day", "Share of runs (%)", [.. lines]);
    }

    private Chart ByArm(string name, string title, Series series) =>
        new(name, title, "Discount angle θ (degrees)", YLabel: series.Name, [series])
        {
            XTicks = [.. study.Arms.Select(theta => (theta, Invariant($"{theta}°")))],
        };

    private Chart ProfitByDay(string name, string title, Func<LearnerRun, int, double> profit)
    {
        Spread SpreadOn(int day, IEnumerable<LearnerRun> runs) => Spread.Of(runs.Select(run => profit(run, day)));
        IEnumerable<Sample> BandOf(LearnerRun[] runs) => Days.Select(day => SpreadOn(day, runs).At(day));

        var learners = study.Learners.Select(learner => new Series(learner.Key, BandOf(learner.Value)));
        var bestFixedMeans = Days.Select(day => new Sample(day, SpreadOn(day, study.BestFixed).Mean));
        var bestFixed = new Series(Invariant($"best fixed θ ({study.BestTheta}°)"), bestFixedMeans, Mark.Reference);
        return new Chart(name, title, "Day", $"Profit ({input.Currency.Sign()} a day)", [.. learners, bestFixed])
        {
            Caption = "Lines are means over the runs; bands hold the middle 80% of runs.",
        };
    }

    private Sheet LearnersSheet()
    {
        string[] header = ["learner", "regret", "regret_p10", "regret_p90", "best_arm_share", "settled_day"];
        return new Sheet("learners", "Learners", header, study.Learners.Keys.Select(LearnerRow));
    }

    private object?[] LearnerRow(string learner)
    {
        var score = study.Score(learner);
        var profits = study.Learners[learner].Select(run => run.ProfitBy(study.Days));
        var bestFixedProfits = study.BestFixed.Select(run => run.ProfitBy(study.Days));
        var regret = Spread.Of(profits.Zip(bestFixedProfits, LearningStudy.Regret));
        return
        [
            learner,
            Cells.Share(score.Regret),
            Cells.Share(regret.Low),
            Cells.Share(regret.High),
            Cells.Share(score.BestArmShare),
            score.SettledDay,
        ];
    }

    private Sheet ArmsSheet()
    {
        string[] header = ["theta", "pooling_share", "mean_daily_profit", "profit_p10", "profit_p90"];
        return new Sheet("arms", "Fixed angles", header, study.Profit.Select(ArmRow));
    }

    private object?[] ArmRow(Spread profit, int arm) =>
        [
            study.Arms[arm],
            Cells.Share(study.PoolingShare[arm]),
            input.Currency.Rounded(profit.Mean),
            input.Currency.Rounded(profit.Low),
            input.Currency.Rounded(profit.High),
        ];

    private Sheet DaysSheet()
    {
        string[] header = ["learner", "day", "best_arm_share", "mean_profit", "profit_p10", "profit_p90", "average_so_far"];
        var learners = study.Learners.Append(new("best-fixed", [.. study.BestFixed]));
        var rows = learners.SelectMany(learner => Days.Select(day => DayRow(learner.Key, learner.Value, day)));
        return new Sheet("days", "Day by day", header, rows);
    }

    private object?[] DayRow(string learner, LearnerRun[] runs, int day)
    {
        var profit = Spread.Of(runs.Select(run => run.Profits[day - 1]));
        var averageSoFar = runs.Average(run => run.ProfitBy(day) / day);
        return
        [
            learner,
            day,
            Cells.Share(study.BestArmShare(runs, day)),
            input.Currency.Rounded(profit.Mean),
            input.Currency.Rounded(profit.Low),
            input.Currency.Rounded(profit.High),
            input.Currency.Rounded(averageSoFar),
        ];
    }
}
