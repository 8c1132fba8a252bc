using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Matchers.Optimal;

namespace RideGrains.Matchers;

/// <summary>The matching methods by name.</summary>
public static class MatcherCatalog
{
    public const string DefaultForBatches = "greedy";
    public const string Ilp = "ilp";

    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(60);

    public static IReadOnlyList<string> Names => [.. All(DefaultTimeLimit, chain: false).Select(matcher => matcher.Name)];

    /// <param name="timeLimit">For the solvers. The other methods do a fixed amount of work.</param>
    /// <param name="chain">For <c>ilp</c>: seats limit the riders aboard at once, and not the riders of a cab.</param>
    /// <exception cref="BadInputException">No method has this name, or it cannot chain.</exception>
    public static IMatcher Named(string name, TimeSpan? timeLimit = null, bool chain = false)
    {
        var matcher = Array.Find(All(timeLimit ?? DefaultTimeLimit, chain), matcher => matcher.Name == name)
            ?? throw new BadInputException($"There is no matching method '{name}'. Choose from {string.Join(", ", Names)}.");
        if (chain && matcher is not IlpMatcher)
        {
            throw new BadInputException($"--chain needs --method ilp, not '{name}'.");
        }

        return matcher;
    }

    /// <summary>A method for a zone's rounds; null gives the default.</summary>
    /// <exception cref="BadInputException">No method has this name, or it is too slow for a round.</exception>
    public static IMatcher ForRounds(string? name = null)
    {
        if (name is null)
        {
            return new RoundMatcher();
        }

        var matcher = Named(name);
        if (matcher is ExactMatcher or IlpMatcher)
        {
            throw new BadInputException($"'{name}' can take longer than a round. Use 'improve'.");
        }

        return matcher is ImproveMatcher ? new ImproveMatcher(ImproveMatcher.RoundEffort) : matcher;
    }

    private static IMatcher[] All(TimeSpan timeLimit, bool chain) =>
        [
            new GreedyMatcher(),
            OrderedMatcher.ByDistance,
            OrderedMatcher.ByProfit,
            new PairsMatcher(),
            new ImproveMatcher(),
            new ExactMatcher(timeLimit),
            new IlpMatcher(timeLimit, chain),
        ];
}
