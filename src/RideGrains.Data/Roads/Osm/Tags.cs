namespace RideGrains.Data.Roads.Osm;

/// <summary>The named values on a node, a way or a relation.</summary>
internal sealed class Tags : Dictionary<string, string>
{
    /// <summary>The items of a value such as <c>bus;taxi</c>.</summary>
    public static string[] Split(string? value) => value?.Split(';', StringSplitOptions.TrimEntries) ?? [];

    public string? Of(string key) => TryGetValue(key, out var value) ? value : null;
}
