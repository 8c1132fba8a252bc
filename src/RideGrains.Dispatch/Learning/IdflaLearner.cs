namespace RideGrains.Dispatch.Learning;

/// <summary>The paper's Algorithm 1: each arm once, then UCB1 on daily profit.</summary>
/// <param name="angles">In rising order; the first wins a tie.</param>
internal sealed class IdflaLearner(IReadOnlyList<double> angles, Currency currency) : ILearner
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

        var best = arms.MaxBy(arm => arm.MeanDailyProfit(currency) + Bonus(arm))!;
        var profit = currency.Show(best.MeanDailyProfit(currency));
        return ThetaChoice.Of(
            best.Theta,
            $"{best.Theta}° has the highest index: {profit} a day plus a bonus of {currency.Show(Bonus(best))}."
        );
    }
}
