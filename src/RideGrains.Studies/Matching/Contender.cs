using RideGrains.Core.Matching;
using RideGrains.Optimal;

namespace RideGrains.Studies.Matching;

/// <summary>A method that is tried on batches up to a size.</summary>
internal sealed record Contender(IMatcher Matcher, int MostRiders = int.MaxValue)
{
    public static IReadOnlyList<Contender> All() => [.. Matchers.Names.Select(name => new Contender(Matchers.Named(name)))];
}
