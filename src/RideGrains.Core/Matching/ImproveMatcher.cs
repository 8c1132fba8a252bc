using RideGrains.Core.Matching.Exchanges;
using RideGrains.Core.Matching.Merging;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching;

/// <summary>
/// Greedy, then exchanges between cabs: each rider's neighbourhood is solved again at market prices, and chains of relocations
/// and swaps repair the rest. Never worse than greedy, and the same on every run.
/// </summary>
public sealed class ImproveMatcher : IMatcher
{
    public const int FullEffort = 3;

    /// <summary>Enough for most of the gain, within the time of a zone's round.</summary>
    public const int RoundEffort = 1;

    private readonly int _effort;

    /// <param name="effort">The work budget: how many times each rider's neighbourhood is searched. At least 1.</param>
    public ImproveMatcher(int effort = FullEffort)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(effort, 1);
        _effort = effort;
    }

    public string Name => "improve";

    public Plan Match(Batch batch, CancellationToken cancellation = default)
    {
        var problem = new MatchingProblem(batch);
        using var screen = new GroupScreen(problem, cancellation);
        return problem.ToPlan(Columns(screen, _effort, cancellation).Select(column => column.Group));
    }

    /// <summary>The shared cabs of the plan.</summary>
    internal static List<ValuedGroup> Columns(GroupScreen screen, int effort, CancellationToken cancellation)
    {
        var greedy = new Partition(screen.Problem.RiderCount);
        foreach (var cab in GreedyMerge.Run(screen, cancellation, shareOfWork: 0.6))
        {
            greedy.Seat(new ValuedGroup(cab.Group, cab.Saving));
        }

        // Greedy is optimal for two riders, and where drivers are not paid there is nothing to save.
        if (
            screen.Problem.LargestGroup < 2
            || screen.Problem.RiderCount == 2
            || screen.Problem.Terms.Sum(terms => terms.SoloPay) <= 0
        )
        {
            return greedy.Shared;
        }

        var regrouping = new Regrouping(screen, greedy, effort, cancellation);
        var prices = regrouping.FindPrices();
        screen.Problem.Batch.Progress?.Report(0.9);
        var regrouped = regrouping.Settle();
        var best = regrouped.Saving > greedy.Saving + StopOrderSearch.Margin ? regrouped : greedy;
        new EjectionChains(best, prices, regrouping.Columns).Run(
            passes: effort,
            steps: screen.Problem.IsLarge ? 200 * effort : 120,
            cancellation
        );
        return best.Shared;
    }
}
