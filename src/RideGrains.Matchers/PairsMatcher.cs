using System.Runtime.InteropServices;
using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;
using RideGrains.Matchers.Pairing;

namespace RideGrains.Matchers;

/// <summary>The most profitable plan with at most two riders a cab, by maximum-weight matching.</summary>
internal sealed class PairsMatcher : IMatcher
{
    public const int MostRiders = 5000;

    public string Name => "pairs";

    public Plan Match(Batch batch, CancellationToken cancellation = default)
    {
        var problem = new MatchingProblem(batch);
        problem.RequireAtMost(MostRiders, Name, "improve");
        var edges = GainfulPairs.Of(problem, cancellation);
        var mates = WeightedMatching.Solve(problem.RiderCount, CollectionsMarshal.AsSpan(edges), cancellation);
        var firstOfEachPair = Enumerable.Range(0, problem.RiderCount).Where(rider => mates[rider] > rider);
        var plan = problem.ToPlan(firstOfEachPair.Select(rider => Group.Of(rider, mates[rider])));

        // With room for a third rider, a better plan may exist.
        return problem.LargestGroup <= 2 ? plan with { UpperBound = plan.Profit, Optimal = true } : plan;
    }
}
