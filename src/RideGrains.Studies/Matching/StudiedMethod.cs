using RideGrains.Core.Matching;
using RideGrains.Matchers;

namespace RideGrains.Studies.Matching;

/// <summary>A method that is tried on batches up to a size.</summary>
public sealed record StudiedMethod(IMatcher Matcher, int MostRiders = int.MaxValue)
{
    /// <summary>Past this size <c>ilp</c> alone would take longer than the rest of the study.</summary>
    private const int MostIlpRiders = 5;

    public static IReadOnlyList<StudiedMethod> All() => [.. MatcherCatalog.Names.Select(Named)];

    private static StudiedMethod Named(string name) =>
        new(MatcherCatalog.Named(name), name == MatcherCatalog.Ilp ? MostIlpRiders : int.MaxValue);
}
