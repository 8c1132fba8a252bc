using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;
using RideGrains.Matchers.Optimal.Partitioning;

namespace RideGrains.Matchers.Optimal;

/// <summary>The optimum by set partitioning, or, when the time is up, the best plan so far with a bound on the optimum.</summary>
internal sealed class ExactMatcher(TimeSpan timeLimit) : IMatcher
{
    /// <summary>By capacity: the batches in which one look at every group takes a few seconds.</summary>
    private static readonly int[] MostRiders = [0, 0, 0, 1000, 150, 55, 32];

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
        var search = new PartitionSearch(
            screen,
            ImproveMatcher.Columns(screen, ImproveMatcher.FullEffort, cancellation),
            deadline
        );
        search.Run();
        cancellation.ThrowIfCancellationRequested();
        var plan = problem.ToPlan(search.Best.Select(column => column.Group));
        return plan with
        {
            Optimal = search.IsProven,
            UpperBound = plan.Profit + (search.IsProven ? 0 : search.Bound - search.Saving),
        };
    }

    private static int MostRidersOf(MatchingProblem problem) =>
        problem.Rules.Capacity <= 2 ? PairsMatcher.MostRiders : MostRiders[problem.Rules.Capacity];
}
