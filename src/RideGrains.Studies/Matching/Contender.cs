using RideGrains.Core.Matching;
using RideGrains.Matchers;
using RideGrains.Matchers.Optimal;

namespace RideGrains.Studies.Matching;

/// <summary>A method that is tried on batches up to a size.</summary>
public sealed record Contender(IMatcher Matcher, int MostRiders = int.MaxValue)
{
    /// <summary>Past this size <c>ilp</c> alone would take longer than the rest of the study.</summary>
    private const int MostIlpRiders = 5;

    public static IReadOnlyList<Contender> All() =>
        [
            .. MatcherCatalog.Names.Select(name => new Contender(
                MatcherCatalog.Named(name),
                name == IlpMatcher.MethodName ? MostIlpRiders : int.MaxValue
            )),
        ];
}
