namespace RideGrains.Data.Tables;

/// <summary>A column by its meaning. Case, spaces and punctuation in a header do not count.</summary>
/// <param name="Name">Our own spelling, which messages use.</param>
/// <param name="Aliases">Other spellings, the likeliest first.</param>
internal sealed record Column(string Name, params string[] Aliases)
{
    public static string Key(string spelling) => string.Concat(spelling.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The position of the best spelling in a header, or -1.</summary>
    public int FindIn(IReadOnlyList<string> header)
    {
        var keys = header.Select(Key).ToList();
        return Aliases.Prepend(Name).Select(spelling => keys.IndexOf(Key(spelling))).FirstOrDefault(index => index >= 0, -1);
    }
}
