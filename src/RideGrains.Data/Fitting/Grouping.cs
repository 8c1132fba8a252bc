namespace RideGrains.Data.Fitting;

/// <summary>One way to sort roads or hours into groups that tend to be slow or fast together.</summary>
/// <param name="GroupOf">The group of each road or hour, numbered from 0.</param>
/// <param name="SharedDeviation">How far a group is expected to differ under all patterns at once, as a logarithm.</param>
/// <param name="PatternDeviation">How far it is expected to differ under one pattern alone.</param>
internal sealed record Grouping(int[] GroupOf, double SharedDeviation, double PatternDeviation)
{
    public static Grouping By<TKey>(IEnumerable<TKey> keys, double shared, double pattern)
        where TKey : notnull
    {
        Dictionary<TKey, int> numbers = [];
        int[] groups = [.. keys.Select(NumberOf)];
        return new Grouping(groups, shared, pattern);

        int NumberOf(TKey key)
        {
            numbers.TryAdd(key, numbers.Count);
            return numbers[key];
        }
    }
}
