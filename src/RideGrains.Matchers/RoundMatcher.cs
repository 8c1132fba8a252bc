using RideGrains.Core.Matching;

namespace RideGrains.Matchers;

/// <summary>The default of a zone's rounds: greedy, then the exchanges of <see cref="ImproveMatcher"/> when the budget allows.</summary>
internal sealed class RoundMatcher : IMatcher
{
    /// <summary>The budget. A larger batch means a busy zone, whose time is better spent on bookings; a count keeps replays repeatable.</summary>
    private const int MostRidersToImprove = 100;

    private readonly GreedyMatcher _greedy = new();
    private readonly ImproveMatcher _improve = new(ImproveMatcher.RoundEffort);

    public string Name => _greedy.Name;

    public Plan Match(Batch batch, CancellationToken cancellation = default) =>
        batch.Riders.Count <= MostRidersToImprove ? _improve.Match(batch, cancellation) : _greedy.Match(batch, cancellation);
}
