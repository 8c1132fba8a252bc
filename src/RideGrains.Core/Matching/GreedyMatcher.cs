using RideGrains.Core.Matching.Merging;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching;

/// <summary>
/// The paper's Greedy-Max-Profit: starts with a cab for each rider, and makes the merge of greatest gain while there is one.
/// </summary>
public sealed class GreedyMatcher : IMatcher
{
    public string Name => "greedy";

    public Plan Match(Batch batch, CancellationToken cancellation = default)
    {
        var problem = new MatchingProblem(batch);
        using var screen = new GroupScreen(problem, cancellation);
        var groups = GreedyMerge.Run(screen, cancellation);
        return problem.ToPlan(groups.Select(group => group.Group));
    }
}
