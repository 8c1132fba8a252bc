using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Learning;

/// <summary>A learner's record over all runs.</summary>
/// <param name="Regret">The profit lost against the best fixed θ on the same days, as a share of that profit.</param>
/// <param name="BestArmShare">The share of runs whose last day is on the best θ.</param>
/// <param name="SettledDay">The day from which the median run stays on the best θ; null when that run ends elsewhere.</param>
public sealed record LearnerScore(double Regret, double BestArmShare, int? SettledDay);

/// <summary>The paper's section 4: how much each θ earns, and how fast the learners find the best.</summary>
public sealed class LearningStudy
{
    public const int DefaultRuns = 200,
        DefaultDays = 52;

    /// <param name="arms">In rising order.</param>
    /// <param name="pool">The days to draw from, with replacement.</param>
    public LearningStudy(
        double[] arms,
        IReadOnlyList<SimulatedDay> pool,
        double configuredTheta,
        int seed,
        int runs,
        int days,
        Work work
    )
    {
        (Arms, Pool, Days) = (arms, pool, days);
        Profit = [.. arms.Select((_, arm) => Spread.Of(pool.Select(day => day.Profit[arm])))];
        PoolingShare = [.. arms.Select((_, arm) => pool.Sum(day => (double)day.Pooling[arm]) / pool.Sum(day => day.Requests))];
        BestTheta = arms[Profit.Index().MaxBy(arm => arm.Item.Mean).Index];

        // Days are played under the arms only, so the guided learner starts from the nearest one.
        var start = arms.MinBy(arm => Math.Abs(arm - configuredTheta));
        var calendar = new Draws(seed).For("days");
        LearnerRun[] Play(ILearner learner) =>
            work.Map(Enumerable.Range(0, runs), run =>
                LearnerRun.Play(
                    learner,
                    arms,
                    Enumerable.Range(0, days).Select(day => pool[calendar.For(run).For(day).Below(pool.Count)])
                )
            );

        Oracle = Play(new FixedLearner(BestTheta));
        Learners = new[] { LearningRules.Idfla, LearningRules.Guided }.ToDictionary(
            name => name,
            name => Play(new LearningRules { Learner = name, Arms = arms }.CreateLearner(start))
        );
    }

    public IReadOnlyList<double> Arms { get; }

    public IReadOnlyList<SimulatedDay> Pool { get; }

    public int Days { get; }

    /// <summary>Daily profit under each arm.</summary>
    public IReadOnlyList<Spread> Profit { get; }

    public IReadOnlyList<double> PoolingShare { get; }

    public double BestTheta { get; }

    /// <summary>The best fixed θ on each run's days.</summary>
    public IReadOnlyList<LearnerRun> Oracle { get; }

    /// <summary>Every learner meets the same days in a run.</summary>
    public IReadOnlyDictionary<string, LearnerRun[]> Learners { get; }

    public static LearningStudy Run(StudyInput input, LearningRules rules, AcceptanceTable? table, int runs, int days, Work work)
    {
        double[] arms = [.. rules.Arms.Order()];
        var pool = SimulatedDay.All(input, arms, table, work);
        return new LearningStudy(
            arms,
            pool,
            input.Rules.Discount.ThetaDegrees,
            input.Seed,
            runs,
            days,
            new Work(null, work.Cancellation)
        );
    }

    /// <summary>The share of the oracle's profit that is lost; 0 when the oracle earns nothing.</summary>
    public static double Regret(double profit, double oracle) => oracle == 0 ? 0 : (oracle - profit) / Math.Abs(oracle);

    /// <summary>The share of runs that declare the best θ on a day, counted from 1.</summary>
    public double BestArmShare(LearnerRun[] runs, int day) => runs.Average(run => run.Thetas[day - 1] == BestTheta ? 1.0 : 0);

    public LearnerScore Score(string learner)
    {
        var runs = Learners[learner];
        var settled = Spread.Of(runs.Select(run => run.SettlesOn(BestTheta))).Median;
        return new LearnerScore(
            Regret(runs.Sum(run => run.ProfitBy(Days)), Oracle.Sum(run => run.ProfitBy(Days))),
            BestArmShare(runs, Days),
            double.IsFinite(settled) ? (int)settled : null
        );
    }
}
