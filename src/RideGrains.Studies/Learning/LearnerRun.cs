using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Learning;

/// <summary>What one learner chose and earned on one sequence of days.</summary>
public sealed record LearnerRun(IReadOnlyList<double> Thetas, IReadOnlyList<double> Profits)
{
    /// <param name="arms">The angles that the days were played under. The learner must keep to them.</param>
    public static LearnerRun Play(ILearner learner, double[] arms, IEnumerable<SimulatedDay> days)
    {
        var (evidence, thetas, profits) = (Evidence.None, new List<double>(), new List<double>());
        foreach (var day in days)
        {
            var theta = learner.Choose(evidence).Theta;
            var arm = Array.IndexOf(arms, theta);
            evidence = evidence.With(day.Under(arm, theta));
            thetas.Add(theta);
            profits.Add(day.Profit[arm]);
        }

        return new LearnerRun(thetas, profits);
    }

    /// <summary>The profit up to and including a day, counted from 1.</summary>
    public double ProfitBy(int day) => Profits.Take(day).Sum();

    /// <summary>The first day, from 1, that begins an unbroken stay on an angle to the end; infinite if it ends elsewhere.</summary>
    public double SettlesOn(double theta) =>
        Thetas[^1] == theta
            ? Thetas.Count - Thetas.Reverse().TakeWhile(chosen => chosen == theta).Count() + 1
            : double.PositiveInfinity;
}
