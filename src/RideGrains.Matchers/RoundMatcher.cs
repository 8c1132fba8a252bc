using RideGrains.Core.Matching;

namespace RideGrains.Matchers;

/// <summary>The default of a zone's rounds: <see cref="ImproveMatcher"/> for a small batch, and greedy for a large one.</summary>
internal sealed class RoundMatcher : IMatcher
{
    /// <summary>
    /// A larger batch means a busy zone, whose time is better spent on bookings. The limit counts riders and not seconds, which
    /// keeps replays repeatable.
    /// </summary>
    private const int MostRidersToImprove = 100;

    private readonly GreedyMatcher _greedy = new();
    private readonly ImproveMatcher _improve = new(ImproveMatcher.RoundEffort);

    public string Name => _greedy.Name;

    public Plan Match(Batch batch, CancellationToken cancellation = default) =>
        batch.Riders.Count <= MostRidersToImprove ? _improve.Match(batch, cancellation) : _greedy.Match(batch, cancellation);
}
