namespace RideGrains.Dispatch.Learning;

/// <summary>The paper's Algorithm 1: each arm once, then UCB1 on daily profit in dollars.</summary>
/// <param name="angles">In rising order; the first wins a tie.</param>
internal sealed class IdflaLearner(IReadOnlyList<double> angles) : ILearner
{
    public ThetaChoice Choose(Evidence evidence)
    {
        var arms = evidence.For(angles);
        if (arms.FirstOrDefault(arm => arm.Days == 0) is { } untried)
        {
            return ThetaChoice.Of(untried.Theta, $"Every arm is tried once, and {untried.Theta}° is next.");
        }

        var days = arms.Sum(arm => arm.Days);
        double Bonus(Arm arm) => Math.Sqrt(2 * Math.Log(days) / arm.Days);

        var best = arms.MaxBy(arm => arm.MeanDailyProfit() + Bonus(arm))!;
        return ThetaChoice.Of(
            best.Theta,
            $"{best.Theta}° has the highest index: ${best.MeanDailyProfit():N2} a day plus a bonus of ${Bonus(best):N2}."
        );
    }
}
