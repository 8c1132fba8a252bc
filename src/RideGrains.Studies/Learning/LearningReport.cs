using RideGrains.Core.Pricing;
using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Studies.Learning;

/// <summary>The paper's figures 2 to 5 from a <see cref="LearningStudy"/>.</summary>
/// <param name="tableName">The user's acceptance table, or null for the built-in model.</param>
public sealed class LearningReport(LearningStudy study, StudyInput input, string? tableName)
{
    private const string Angle = "Discount angle θ (degrees)";
    private const string Bands = "Lines are means over the runs; bands hold the middle 80% of runs.";

    private IEnumerable<int> Days => Enumerable.Range(1, study.Days);

    private string OracleName => Invariant($"best fixed θ ({study.BestTheta}°)");

    public Report Build() =>
        new("Learning the discount")
        {
            Figures =
            [
                ("Best fixed θ", Invariant($"{study.BestTheta}°")),
                ("Its mean daily profit", Invariant($"${study.Profit.Max(profit => profit.Mean):N2}")),
                .. study.Learners.Keys.SelectMany(Headlines),
            ],
            Notes = [input.Describe(), DescribeDays(), DescribeAcceptance(), StudyInput.Credit],
            Charts =
            [
                new(
                    "discounts",
                    "Discount functions (figure 2)",
                    "Detour (% of the direct distance)",
                    "Discount (% of the solo fare)",
                    [.. study.Arms.Select(Discounts)]
                )
                {
                    Graded = true,
                    Caption = "No route may take a discount past 100%.",
                },
                ByArm("acceptance", "Riders who choose to pool (figure 3)", "Share of requests (%)", Mark.Line, arm => new Sample(
                    study.Arms[arm],
                    100 * study.PoolingShare[arm]
                )),
                ByArm(
                    "profit",
                    "Mean daily profit under a fixed θ (figure 4)",
                    "Profit from pooling riders ($ a day)",
                    Mark.Bars,
                    arm => study.Profit[arm].At(study.Arms[arm])
                ) with
                {
                    Caption = "Whiskers hold the middle 80% of days.",
                },
                ByDay("daily-profit", "Daily profit while learning (figure 5a)", "Profit ($ a day)", (run, day) =>
                    run.Profits[day - 1]
                ),
                ByDay("average-profit", "Average daily profit so far (figure 5b)", "Profit ($ a day)", (run, day) =>
                    run.ProfitBy(day) / day
                ),
                new(
                    "best-arm",
                    "Runs that declare the best θ",
                    "Day",
                    "Share of runs (%)",
                    [
                        .. study.Learners.Select(learner => new Series(
                            learner.Key,
                            Days.Select(day => new Sample(day, 100 * study.BestArmShare(learner.Value, day)))
                        )),
                    ]
                ),
            ],
            Sheets =
            [
                new(
                    "learners",
                    "Learners",
                    ["learner", "regret", "regret_p10", "regret_p90", "best_arm_share", "settled_day"],
                    study.Learners.Keys.Select(LearnerRow)
                ),
                new(
                    "arms",
                    "Fixed angles",
                    ["theta", "pooling_share", "mean_daily_profit", "profit_p10", "profit_p90"],
                    study.Profit.Select(ArmRow)
                ),
                new(
                    "days",
                    "Day by day",
                    ["learner", "day", "best_arm_share", "mean_profit", "profit_p10", "profit_p90", "average_so_far"],
                    study
                        .Learners.Append(new("best-fixed", [.. study.Oracle]))
                        .SelectMany(learner => DayRows(learner.Key, learner.Value))
                ),
            ],
        };

    private (string, string)[] Headlines(string learner) =>
        [
            ($"{learner}: regret", Invariant($"{100 * study.Score(learner).Regret:0.00}%")),
            ($"{learner}: runs that end on the best θ", Invariant($"{100 * study.Score(learner).BestArmShare:0.#}%")),
        ];

    private string DescribeDays()
    {
        var dates = study.Pool.DistinctBy(day => day.Date).Count();
        return Invariant(
                $"Each of the {study.Oracle.Count:N0} runs has {study.Days} days, drawn with replacement from the file's days "
            )
            + Invariant($"(dates: {dates}; draws of riders' tastes for each: {study.Pool.Count / dates}). ")
            + (dates == 1 ? "With one date, demand never varies, which makes learning easier than it really is. " : "")
            + "Greedy matches each minute by itself. Profit counts pooling riders only, and regret is the share of the best fixed "
            + "angle's profit that a learner loses on the same days.";
    }

    private string DescribeAcceptance() =>
        tableName is null
            ? "A rider pools when the discount for an extra mile covers what that mile costs them. That cost is the file's detour "
                + "sensitivity, or else drawn evenly from $0 to $5. This is an assumption, and the best angle depends on it."
            : $"Riders pool at random, with the probabilities of {tableName}.";

    private Series Discounts(double theta)
    {
        var policy = input.Rules.Discount.WithTheta(theta);
        double[] ends = [0, Math.Min(1, (1 - policy.Minimum) / Math.Max(policy.DistanceSlope, 1e-9))];
        return new(
            Invariant($"θ = {theta}°"),
            ends.Select(end => new Sample(100 * end, 100 * policy.DiscountFor(new Detour(end, 0))))
        );
    }

    private Chart ByArm(string name, string title, string yLabel, Mark mark, Func<int, Sample> sample) =>
        new(name, title, Angle, yLabel, [new(yLabel, study.Arms.Select((_, arm) => sample(arm)), mark)])
        {
            XTicks = [.. study.Arms.Select(arm => (arm, Invariant($"{arm}°")))],
        };

    private Chart ByDay(string name, string title, string yLabel, Func<LearnerRun, int, double> value)
    {
        Spread On(int day, IEnumerable<LearnerRun> runs) => Spread.Of(runs.Select(run => value(run, day)));
        var learners = study.Learners.Select(learner => new Series(
            learner.Key,
            Days.Select(day => On(day, learner.Value).At(day))
        ));
        var oracle = new Series(OracleName, Days.Select(day => new Sample(day, On(day, study.Oracle).Mean)), Mark.Reference);
        return new(name, title, "Day", yLabel, [.. learners, oracle]) { Caption = Bands };
    }

    private object?[] LearnerRow(string learner)
    {
        var score = study.Score(learner);
        var regret = Spread.Of(
            study
                .Learners[learner]
                .Zip(study.Oracle, (run, oracle) => LearningStudy.Regret(run.ProfitBy(study.Days), oracle.ProfitBy(study.Days)))
        );
        return [learner, .. Round.Shares(score.Regret, regret.Low, regret.High, score.BestArmShare), score.SettledDay];
    }

    private object?[] ArmRow(Spread profit, int arm) =>
        [study.Arms[arm], .. Round.Shares(study.PoolingShare[arm]), .. Round.Dollars(profit.Mean, profit.Low, profit.High)];

    private IEnumerable<object?[]> DayRows(string learner, LearnerRun[] runs) =>
        Days.Select(
            object?[] (day) =>
            {
                var profit = Spread.Of(runs.Select(run => run.Profits[day - 1]));
                var (share, soFar) = (study.BestArmShare(runs, day), runs.Average(run => run.ProfitBy(day) / day));
                return [learner, day, .. Round.Shares(share), .. Round.Dollars(profit.Mean, profit.Low, profit.High, soFar)];
            }
        );
}
