using RideGrains.Core;
using RideGrains.Core.Matching;

namespace RideGrains.Optimal;

/// <summary>The matching methods by name.</summary>
internal static class Matchers
{
    public const string DefaultForBatches = "greedy";
    public const string DefaultForRounds = "improve";

    public static IReadOnlyList<string> Names => [.. All().Select(matcher => matcher.Name)];

    /// <exception cref="BadInputException">No method has this name.</exception>
    public static IMatcher Named(string name) =>
        Array.Find(All(), matcher => matcher.Name == name)
        ?? throw new BadInputException($"There is no matching method '{name}'. Choose from {string.Join(", ", Names)}.");

    /// <summary>A method for a zone's rounds; null gives the default.</summary>
    /// <exception cref="BadInputException">No method has this name, or it is too slow for a round.</exception>
    public static IMatcher ForRounds(string? name = null) => Named(name ?? DefaultForRounds) switch
    {
        ImproveMatcher => new ImproveMatcher(ImproveMatcher.RoundEffort),
        var matcher => matcher,
    };

    private static IMatcher[] All() =>
        [new GreedyMatcher(), OrderedMatcher.ByDistance, OrderedMatcher.ByProfit, new PairsMatcher(), new ImproveMatcher()];
}
