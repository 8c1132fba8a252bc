using RideGrains.Core.Matching.Exchanges;
using RideGrains.Core.Matching.Merging;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching;

/// <summary>
/// Greedy, then exchanges between cabs: riders are grouped anew with their likely partners, and chains of relocations and swaps
/// repair the rest. Never worse than greedy, and the same on every run.
/// </summary>
public sealed class ImproveMatcher : IMatcher
{
    public const int FullEffort = 3;

    /// <summary>Enough for most of the gain, within the time of a zone's round.</summary>
    public const int RoundEffort = 1;

    // The share of the work that is done after each step, for the progress bar.
    private const double DoneAfterGreedy = 0.6;
    private const double DoneAfterPricing = 0.9;

    // The work after which an ejection chain is given up.
    private const int ChainStepsInSmallBatch = 120;
    private const int ChainStepsPerEffortInLargeBatch = 200;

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
        var groups = SharedGroups(screen, _effort, cancellation);
        return problem.ToPlan(groups.Select(group => group.Group));
    }

    /// <summary>The plan's groups of two or more riders.</summary>
    internal static List<ValuedGroup> SharedGroups(GroupScreen screen, int effort, CancellationToken cancellation)
    {
        var problem = screen.Problem;
        var greedy = new Partition(problem.RiderCount);
        foreach (var group in GreedyMerge.Run(screen, cancellation, DoneAfterGreedy))
        {
            greedy.Assign(new ValuedGroup(group.Group, group.Saving));
        }

        // Greedy is optimal for two riders, and where drivers are not paid there is nothing to save.
        if (problem.LargestGroup < 2 || problem.RiderCount == 2 || problem.TotalSoloPay() <= 0)
        {
            return greedy.SharedGroups();
        }

        var regrouping = new Regrouping(screen, greedy, effort, cancellation);
        var prices = regrouping.FindPrices();
        problem.Batch.Progress?.Report(DoneAfterPricing);
        var regrouped = regrouping.FormGroups();
        var best = regrouped.Saving() > greedy.Saving() + StopOrderSearch.Margin ? regrouped : greedy;

        var chains = new EjectionChains(best, prices, regrouping.Candidates);
        var steps = problem.IsLarge ? ChainStepsPerEffortInLargeBatch * effort : ChainStepsInSmallBatch;
        chains.Improve(passes: effort, steps, cancellation);
        return best.SharedGroups();
    }
}
