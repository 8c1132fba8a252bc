using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers;

/// <summary>The paper's baselines: the cab at the top of an ordered list merges with the first one down it that gains.</summary>
internal sealed class OrderedMatcher(string name, Func<Route, double> keyOf) : IMatcher
{
    /// <summary>Longest route first.</summary>
    public static OrderedMatcher ByDistance { get; } = new("distance-order", route => -route.Driven.Metres);

    /// <summary>Least profit first.</summary>
    public static OrderedMatcher ByProfit { get; } = new("profit-order", route => route.Profit);

    public string Name => name;

    public Plan Match(Batch batch, CancellationToken cancellation = default)
    {
        var problem = new MatchingProblem(batch);
        using var screen = new GroupScreen(problem, cancellation);
        return problem.ToPlan(new OrderedMerge(screen, keyOf).Run(cancellation));
    }
}
