using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

/// <summary>An OpenStreetMap file. Each call reads it from the start, so the order of its parts does not matter.</summary>
internal interface IOsmSource
{
    IEnumerable<OsmElement> WaysAndRelations();

    IEnumerable<OsmNode> Nodes(Func<long, bool> isWanted);
}

internal abstract record OsmElement(Tags Tags);

internal sealed record OsmNode(long Id, GeoPoint Point, Tags Tags) : OsmElement(Tags);

/// <param name="Locations">The positions of its nodes, in a file that puts them on the way.</param>
internal sealed record OsmWay(long Id, List<long> Nodes, List<(long Node, GeoPoint Point)> Locations, Tags Tags)
    : OsmElement(Tags);

internal sealed record OsmRelation(List<OsmMember> Members, Tags Tags) : OsmElement(Tags);

/// <param name="Type"><c>node</c>, <c>way</c> or <c>relation</c>.</param>
internal readonly record struct OsmMember(string Type, long Id, string Role);
