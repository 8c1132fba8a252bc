using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Learning;

/// <summary>What one learner chose and earned on one sequence of days.</summary>
public sealed record LearnerRun(IReadOnlyList<double> Thetas, IReadOnlyList<double> Profits)
{
    /// <param name="arms">The angles that the days were played under. The learner must keep to them.</param>
    public static LearnerRun Play(ILearner learner, double[] arms, IEnumerable<SimulatedDay> days)
    {
        var evidence = Evidence.None;
        var thetas = new List<double>();
        var profits = new List<double>();
        foreach (var day in days)
        {
            var theta = learner.Choose(evidence).Theta;
            var arm = Array.IndexOf(arms, theta);
            evidence = evidence.With(day.AsTrial(arm, theta));
            thetas.Add(theta);
            profits.Add(day.Profit[arm]);
        }

        return new LearnerRun(thetas, profits);
    }

    /// <summary>The profit up to and including a day, counted from 1.</summary>
    public double ProfitBy(int day) => Profits.Take(day).Sum();

    /// <summary>The day, from 1, from which the learner stays on an angle to the end; infinite if it ends elsewhere.</summary>
    public double SettlesOn(double theta)
    {
        var lastDaysOnIt = Thetas.Reverse().TakeWhile(chosen => chosen == theta).Count();
        return lastDaysOnIt == 0 ? double.PositiveInfinity : Thetas.Count - lastDaysOnIt + 1;
    }
}
