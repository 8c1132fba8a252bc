namespace RideGrains.Dispatch.Learning;

/// <summary>
/// Climbs the curve of profit per request. The curve has one peak, so only the leading arm and its two neighbours are
/// ever in question, and a neighbour is tried again only while its gap to the leader is within the day-to-day noise.
/// </summary>
/// <param name="angles">In rising order.</param>
/// <param name="start">The angle of the first day. It need not be an arm.</param>
internal sealed class GuidedLearner(IReadOnlyList<double> angles, double start, Currency currency) : ILearner
{
    /// <summary>The day-to-day spread that is assumed before any is seen, as a share of the leader's reward.</summary>
    private const double AssumedSpread = 0.05;

    public ThetaChoice Choose(Evidence evidence)
    {
        if (evidence.Arms.Count == 0)
        {
            return ThetaChoice.Of(start, $"Learning starts from the configured {start}°.");
        }

        var arms = evidence.For(angles);

        // Of equal arms the steeper leads, so a stretch where nobody pools is left toward larger discounts.
        if (arms.Where(arm => arm.Days > 0).MaxBy(arm => (arm.ProfitPerRequest(currency), arm.Theta)) is not { } leader)
        {
            var nearest = angles.MinBy(angle => Math.Abs(angle - start));
            return ThetaChoice.Of(nearest, $"{nearest}° is the arm nearest to the configured {start}°.");
        }

        var at = Array.IndexOf(arms, leader);
        var contenders = arms[Math.Max(0, at - 1)..Math.Min(arms.Length, at + 2)];

        // Steeper first: too steep a slope costs some margin, while too flat a slope loses the riders.
        if (contenders.LastOrDefault(arm => arm.Days == 0) is { } untried)
        {
            return ThetaChoice.Of(
                untried.Theta,
                $"{untried.Theta}° is untried and next to the best arm so far, {leader.Theta}°."
            );
        }

        // Acceptance only rises with θ, so riders whom a second peak would win also show at the steepest arm.
        if (arms[^1] is { Days: 0 } steepest)
        {
            return ThetaChoice.Of(
                steepest.Theta,
                $"{steepest.Theta}° gets one day, to rule out a second peak above {leader.Theta}°."
            );
        }

        return Weigh(leader, contenders, arms);
    }

    private ThetaChoice Weigh(Arm leader, Arm[] contenders, Arm[] arms)
    {
        var days = arms.Sum(arm => arm.Days);
        var assumed = Math.Pow(AssumedSpread * leader.ProfitPerRequest(currency), 2) * leader.Requests / leader.Days;
        var variance = (assumed + contenders.Sum(arm => arm.Scatter(currency))) / (1 + contenders.Sum(arm => arm.Days - 1));
        double UpperBound(Arm arm) => arm.ProfitPerRequest(currency) + Math.Sqrt(Math.Log(days) * variance / arm.Requests);

        var best = contenders.MaxBy(arm => (UpperBound(arm), arm == leader))!;
        var theta = best.Theta;
        var reward = currency.Show(best.ProfitPerRequest(currency), currency.Decimals + 1);
        return best == leader
            ? ThetaChoice.Of(theta, $"{theta}° earns the most, {reward} a request.")
            : ThetaChoice.Of(theta, $"{theta}° earns {reward} a request, too close to {leader.Theta}° to rule out yet.");
    }
}
