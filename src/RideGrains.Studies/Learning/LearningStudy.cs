using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Learning;

/// <summary>The paper's section 4: how much each θ earns, and how fast the learners find the best.</summary>
public sealed class LearningStudy
{
    public const int DefaultRuns = 200;
    public const int DefaultDays = 52;

    /// <param name="arms">In rising order.</param>
    /// <param name="simulatedDays">The days to draw from, with replacement.</param>
    internal LearningStudy(
        double[] arms,
        IReadOnlyList<SimulatedDay> simulatedDays,
        double configuredTheta,
        int seed,
        int runs,
        int days,
        JobRunner jobs
    )
    {
        Arms = arms;
        SimulatedDays = simulatedDays;
        Days = days;
        var requests = simulatedDays.Sum(day => day.Requests);
        Profit = [.. arms.Select((_, arm) => Spread.Of(simulatedDays.Select(day => day.Profit[arm])))];
        PoolingShare = [.. arms.Select((_, arm) => simulatedDays.Sum(day => (double)day.Pooling[arm]) / requests)];
        var bestArm = Enumerable.Range(0, arms.Length).MaxBy(arm => Profit[arm].Mean);
        BestTheta = arms[bestArm];
        BestFixed = PlayAllRuns(new FixedLearner(BestTheta));

        // Days are played under the arms only, so the guided learner starts from the nearest one.
        var start = arms.MinBy(arm => Math.Abs(arm - configuredTheta));
        var learners = new Dictionary<string, LearnerRun[]>();
        foreach (var name in new[] { LearningRules.Idfla, LearningRules.Guided })
        {
            var rules = new LearningRules
            {
                Learner = name,
                Arms = arms,
                Currency = simulatedDays[0].Currency,
            };
            learners[name] = PlayAllRuns(rules.CreateLearner(start));
        }

        Learners = learners;

        LearnerRun[] PlayAllRuns(ILearner learner) =>
            jobs.Map(Enumerable.Range(0, runs), run => LearnerRun.Play(learner, arms, DrawDays(seed, run)));
    }

    public IReadOnlyList<double> Arms { get; }

    public IReadOnlyList<SimulatedDay> SimulatedDays { get; }

    public int Days { get; }

    /// <summary>Daily profit under each arm.</summary>
    public IReadOnlyList<Spread> Profit { get; }

    public IReadOnlyList<double> PoolingShare { get; }

    public double BestTheta { get; }

    /// <summary>The best fixed θ on each run's days.</summary>
    public IReadOnlyList<LearnerRun> BestFixed { get; }

    /// <summary>Every learner meets the same days in a run.</summary>
    public IReadOnlyDictionary<string, LearnerRun[]> Learners { get; }

    public static LearningStudy Run(
        StudyInput input,
        LearningRules rules,
        AcceptanceTable? table,
        int runs,
        int days,
        JobRunner jobs
    )
    {
        double[] arms = [.. rules.Arms.Order()];
        var simulatedDays = SimulatedDay.All(input, arms, table, jobs);
        var configuredTheta = input.Rules.Discount.ThetaDegrees;
        return new LearningStudy(arms, simulatedDays, configuredTheta, input.Seed, runs, days, jobs.WithoutProgress());
    }

    /// <summary>The share of the best fixed θ's profit that is lost; 0 when that earns nothing.</summary>
    public static double Regret(double profit, double bestFixed) =>
        bestFixed == 0 ? 0 : (bestFixed - profit) / Math.Abs(bestFixed);

    /// <summary>The share of runs that declare the best θ on a day, counted from 1.</summary>
    public double BestArmShare(LearnerRun[] runs, int day) => runs.Average(run => run.Thetas[day - 1] == BestTheta ? 1.0 : 0);

    public LearnerScore Score(string learner)
    {
        var runs = Learners[learner];
        var profit = runs.Sum(run => run.ProfitBy(Days));
        var bestFixedProfit = BestFixed.Sum(run => run.ProfitBy(Days));
        var medianSettled = Spread.Of(runs.Select(run => run.SettlesOn(BestTheta))).Median;
        int? settledDay = double.IsFinite(medianSettled) ? (int)medianSettled : null;
        return new LearnerScore(Regret(profit, bestFixedProfit), BestArmShare(runs, Days), settledDay);
    }

    private IEnumerable<SimulatedDay> DrawDays(int seed, int run)
    {
        var draws = new Draws(seed).For("days").For(run);
        return Enumerable.Range(0, Days).Select(day => SimulatedDays[draws.For(day).Below(SimulatedDays.Count)]);
    }
}
