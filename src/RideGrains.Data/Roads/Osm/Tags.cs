namespace RideGrains.Data.Roads.Osm;

/// <summary>The named values on a node, a way or a relation.</summary>
internal sealed class Tags : Dictionary<string, string>
{
    public string? Of(string key) => TryGetValue(key, out var value) ? value : null;
}
