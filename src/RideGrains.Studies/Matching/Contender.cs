using RideGrains.Core.Matching;
using RideGrains.Optimal;

namespace RideGrains.Studies.Matching;

/// <summary>A method that is tried on batches up to a size.</summary>
internal sealed record Contender(IMatcher Matcher, int MostRiders = int.MaxValue)
{
    /// <summary>Past this size <c>ilp</c> alone would take longer than the rest of the study.</summary>
    private const int MostIlpRiders = 5;

    public static IReadOnlyList<Contender> All() =>
        [
            .. Matchers.Names.Select(name => new Contender(
                Matchers.Named(name),
                name == IlpMatcher.MethodName ? MostIlpRiders : int.MaxValue
            )),
        ];
}
