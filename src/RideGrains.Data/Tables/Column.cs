namespace RideGrains.Data.Tables;

/// <summary>A column by its meaning. Case, spaces and punctuation in a header do not count.</summary>
public sealed class Column
{
    private readonly Dictionary<string, int> _ranks = [];

    /// <param name="name">Our own spelling, which messages use.</param>
    /// <param name="aliases">Other spellings, the likeliest first.</param>
    public Column(string name, params IEnumerable<string> aliases)
    {
        Name = name;
        foreach (var spelling in aliases.Prepend(name))
        {
            _ranks.TryAdd(Key(spelling), _ranks.Count);
        }
    }

    public string Name { get; }

    internal static string Key(string spelling) => string.Concat(spelling.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    internal bool HasKey(string key) => _ranks.ContainsKey(key);

    /// <summary>The index of the best spelling in a header, or -1.</summary>
    internal int FindIn(IReadOnlyList<string> header) =>
        header
            .Index()
            .Where(cell => HasKey(Key(cell.Item)))
            .OrderBy(cell => _ranks[Key(cell.Item)])
            .ThenByDescending(cell => cell.Item == Name)
            .Select(cell => cell.Index)
            .FirstOrDefault(-1);
}
