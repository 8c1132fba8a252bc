using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;
using RideGrains.Matchers.Optimal.Partitioning;

namespace RideGrains.Matchers.Optimal;

/// <summary>The optimum by set partitioning, or, when the time is up, the best plan so far with a bound on the optimum.</summary>
internal sealed class ExactMatcher(TimeSpan timeLimit) : IMatcher
{
    public string Name => "exact";

    public static bool Takes(MatchingProblem problem) => problem.RiderCount <= MostRidersOf(problem);

    public Plan Match(Batch batch, CancellationToken cancellation = default)
    {
        var problem = new MatchingProblem(batch);
        problem.RequireAtMost(MostRidersOf(problem), Name, "improve");
        if (problem.LargestGroup <= 2)
        {
            return new PairsMatcher().Match(batch, cancellation);
        }

        using var deadline = new Deadline(timeLimit, cancellation);
        using var screen = new GroupScreen(problem, cancellation);
        var start = ImproveMatcher.SharedGroups(screen, ImproveMatcher.FullEffort, cancellation);
        var search = new PartitionSearch(screen, start, deadline);
        search.Run();
        cancellation.ThrowIfCancellationRequested();
        var plan = problem.ToPlan(search.Best.Select(valued => valued.Group));
        var gap = search.IsProven ? 0 : search.Bound - search.Saving;
        return plan with { Optimal = search.IsProven, UpperBound = plan.Profit + gap };
    }

    /// <summary>The batches in which one look at every group takes a few seconds.</summary>
    private static int MostRidersOf(MatchingProblem problem) =>
        problem.Rules.Capacity switch
        {
            <= 2 => PairsMatcher.MostRiders,
            3 => 1000,
            4 => 150,
            5 => 55,
            _ => 32,
        };
}
