using System.Runtime.InteropServices;
using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;
using RideGrains.Matchers.Pairing;

namespace RideGrains.Matchers;

/// <summary>The most profitable plan with at most two riders a cab, by maximum-weight matching.</summary>
public sealed class PairsMatcher : IMatcher
{
    public const int MostRiders = 5000;

    /// <summary>Whole weights this fine lose less than a thousandth of a cent over the largest batch.</summary>
    public const double WeightPerDollar = 1L << 30;

    public string Name => "pairs";

    /// <summary>Every pair of the problem that gains by sharing.</summary>
    internal static List<WeightedEdge> GainfulPairs(MatchingProblem problem, CancellationToken cancellation = default)
    {
        using var screen = new GroupScreen(problem, cancellation);
        int[] everyone = [.. Enumerable.Range(0, problem.RiderCount)];
        var (edges, orders, ceilings) = (new List<WeightedEdge>(), new StopOrderSearch(problem), new float[problem.RiderCount]);
        foreach (var rider in everyone)
        {
            cancellation.ThrowIfCancellationRequested();
            screen.Ceilings([rider], everyone.AsSpan(0, rider), ceilings.AsSpan(0, rider));
            for (var other = 0; other < rider; other++)
            {
                if (ceilings[other] > 0 && orders.SavingOf(Group.Of(other, rider), 0) is > 0 and var saving)
                {
                    edges.Add(new WeightedEdge(other, rider, (long)Math.Round(saving * WeightPerDollar)));
                }
            }
        }

        return edges;
    }

    public Plan Match(Batch batch, CancellationToken cancellation = default)
    {
        var problem = new MatchingProblem(batch);
        problem.RequireAtMost(MostRiders, Name, "improve");
        var mates = WeightedMatching.Solve(
            problem.RiderCount,
            CollectionsMarshal.AsSpan(GainfulPairs(problem, cancellation)),
            cancellation
        );
        var plan = problem.ToPlan(
            mates.Index().Where(pair => pair.Item > pair.Index).Select(pair => Group.Of(pair.Index, pair.Item))
        );

        // With room for a third rider, a better plan may exist.
        return problem.LargestGroup <= 2 ? plan with { UpperBound = plan.Profit, Optimal = true } : plan;
    }
}
