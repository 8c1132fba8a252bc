using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

/// <summary>Named values, as on a way.</summary>
internal sealed class Tags : Dictionary<string, string>
{
    public string? Of(string name) => TryGetValue(name, out var value) ? value : null;
}

internal sealed record OsmWay(List<long> Nodes, Tags Tags);

/// <summary>An OpenStreetMap file. Each call reads it from the start, so the order of its parts does not matter.</summary>
internal interface IOsmSource
{
    IEnumerable<OsmWay> Ways();

    IEnumerable<(long Id, GeoPoint Point)> Nodes();
}
