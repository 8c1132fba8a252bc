using System.Globalization;
using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

internal sealed record OpenWay(long Id, List<long> Nodes, WayUse Use);

/// <summary>The part of an OpenStreetMap file that matters to a cab, gathered in two passes.</summary>
internal sealed class OsmExtract
{
    public const int MaxPoints = 5_000_000;

    private long _pointCount;

    public OsmExtract(IOsmSource source, AccessRules rules)
    {
        foreach (var element in source.WaysAndRelations())
        {
            if (element is OsmWay way)
            {
                AddIfOpen(way, WayRules.UseOf(way.Tags, rules));
            }
            else if (element is OsmRelation relation && TurnRestriction.Of(relation, rules) is { } restriction)
            {
                Restrictions.Add(restriction);
            }
        }

        foreach (var node in source.Nodes(Points.ContainsKey))
        {
            Points[node.Id] = node.Point;
            if (BarrierRules.Blocks(node.Tags, rules))
            {
                Barriers.Add(node.Id);
            }
        }
    }

    public List<OpenWay> Ways { get; } = [];

    /// <summary>The nodes of <see cref="Ways"/>. One that lies beyond the edge of the file has no position.</summary>
    public Dictionary<long, GeoPoint?> Points { get; } = [];

    /// <summary>The nodes that a cab cannot pass.</summary>
    public HashSet<long> Barriers { get; } = [];

    public List<TurnRestriction> Restrictions { get; } = [];

    public static InvalidDataException TooBig() =>
        new($"its roads have more than the limit of {MaxPoints} points. Cut out the city.");

    public NodePositions NodePositions()
    {
        var placed = Points.Where(node => node.Value is not null);
        return new NodePositions(placed.Select(node => (node.Key.ToString(CultureInfo.InvariantCulture), node.Value!.Value)));
    }

    private void AddIfOpen(OsmWay way, WayUse use)
    {
        if (!use.IsOpen)
        {
            return;
        }

        _pointCount += way.Nodes.Count;
        if (_pointCount > MaxPoints)
        {
            throw TooBig();
        }

        Ways.Add(new OpenWay(way.Id, way.Nodes, use));
        foreach (var node in way.Nodes)
        {
            Points.TryAdd(node, null);
        }

        foreach (var (node, point) in way.Locations)
        {
            Points[node] = point;
        }
    }
}
