using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers.Pairing;

/// <summary>The pairs of riders that gain by sharing a cab, as the edges of a graph.</summary>
internal static class GainfulPairs
{
    /// <summary>Whole weights this fine lose less than a thousandth of a cent over the largest batch.</summary>
    public const double WeightPerDollar = 1L << 30;

    /// <summary>An edge joins two riders' numbers, and its weight is their saving.</summary>
    public static List<WeightedEdge> Of(MatchingProblem problem, CancellationToken cancellation)
    {
        using var screen = new GroupScreen(problem, cancellation);
        var orders = new StopOrderSearch(problem);
        int[] everyone = [.. Enumerable.Range(0, problem.RiderCount)];
        var ceilings = new float[problem.RiderCount];
        var edges = new List<WeightedEdge>();
        foreach (var rider in everyone)
        {
            cancellation.ThrowIfCancellationRequested();
            screen.Ceilings([rider], everyone.AsSpan(0, rider), ceilings.AsSpan(0, rider));
            for (var other = 0; other < rider; other++)
            {
                var saving = ceilings[other] > 0 ? orders.SavingOf(Group.Of(other, rider), floor: 0) : 0;
                if (saving > 0)
                {
                    edges.Add(new WeightedEdge(other, rider, (long)Math.Round(saving * WeightPerDollar)));
                }
            }
        }

        return edges;
    }
}
