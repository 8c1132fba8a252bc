using RideGrains.Core.Matching;
using RideGrains.Matchers;

namespace RideGrains.Studies.Interplay;

/// <summary>How near the fast matching methods come to the optimum, on some batches.</summary>
/// <param name="Optimum">Its mean profit. For a batch whose optimum was not proved in time, a bound on it counts.</param>
/// <param name="Proved">The share of the batches whose optimum was proved.</param>
/// <param name="ShareByMethod">Each method's profit as a share of the optimum; null when that earns nothing.</param>
/// <param name="GreedyShareOfGain">
/// What greedy earns beyond giving every rider a cab, as a share of what the optimum does; null when no match gains.
/// </param>
public sealed record HeuristicShares(
    double Optimum,
    double Proved,
    IReadOnlyDictionary<string, double?> ShareByMethod,
    double? GreedyShareOfGain
)
{
    public const string Greedy = "greedy";

    /// <summary>Sums in another order differ by this much.</summary>
    private const double Slack = 1e-6;

    private static readonly string[] Methods = [Greedy, "distance-order", "profit-order", "improve"];

    internal static HeuristicShares Of(IReadOnlyList<Batch> batches, JobRunner jobs)
    {
        Plan[] PlansOf(string method) => jobs.Map(batches, batch => MatcherCatalog.Named(method).Match(batch, jobs.Cancellation));

        var best = PlansOf("exact");
        var optimum = best.Average(plan => plan.UpperBound ?? plan.Profit);
        var profits = Methods.ToDictionary(method => method, method => PlansOf(method).Average(plan => plan.Profit));
        var alone = batches.Average(ProfitWithNoMatch);
        return new HeuristicShares(
            Optimum: optimum,
            Proved: best.Average(plan => plan.Optimal ? 1.0 : 0),
            ShareByMethod: profits.ToDictionary(profit => profit.Key, profit => Share(profit.Value, optimum)),
            GreedyShareOfGain: Share(profits[Greedy] - alone, optimum - alone)
        );
    }

    private static double ProfitWithNoMatch(Batch batch) =>
        batch.Riders.Sum(rider => new GreedyMatcher().Match(new Batch(batch.Travel, batch.Rules, [rider])).Profit);

    private static double? Share(double part, double whole) => whole > Slack ? part / whole : null;
}
