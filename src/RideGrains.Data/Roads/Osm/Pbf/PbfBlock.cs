using Google.Protobuf.Collections;
using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm.Pbf;

/// <summary>Decodes the elements of one block, whose texts are in a table and whose numbers are mostly differences.</summary>
internal sealed class PbfBlock(PrimitiveBlock block)
{
    private readonly string?[] _texts = new string?[block.StringTable?.Strings.Count ?? 0];

    public IEnumerable<OsmElement> WaysAndRelations()
    {
        foreach (var group in Groups())
        {
            foreach (var way in group.Ways)
            {
                yield return Decode(Way.Parser.ParseFrom(way));
            }

            foreach (var relation in group.Relations)
            {
                yield return Decode(Relation.Parser.ParseFrom(relation));
            }
        }
    }

    public IEnumerable<OsmNode> Nodes(Func<long, bool> isWanted)
    {
        foreach (var group in Groups())
        {
            foreach (var node in Decode(DenseNodes.Parser.ParseFrom(group.Dense), isWanted))
            {
                yield return node;
            }

            foreach (var node in group.Nodes.Select(Node.Parser.ParseFrom).Where(node => isWanted(node.Id)))
            {
                yield return NodeAt(node.Id, node.Lat, node.Lon, TagsOf(node.Keys, node.Values));
            }
        }
    }

    private static List<long> RunningTotals(RepeatedField<long> steps)
    {
        var totals = new List<long>(steps.Count);
        var total = 0L;
        foreach (var step in steps)
        {
            total += step;
            totals.Add(total);
        }

        return totals;
    }

    private static void CheckCounts(int expected, params ReadOnlySpan<int> counts)
    {
        if (counts.ContainsAnyExcept(expected))
        {
            throw PbfContainer.Damaged();
        }
    }

    private static string NameOf(Relation.Types.MemberType type) =>
        type switch
        {
            Relation.Types.MemberType.Node => "node",
            Relation.Types.MemberType.Way => "way",
            _ => "relation",
        };

    private IEnumerable<PrimitiveGroup> Groups() => block.Groups.Select(PrimitiveGroup.Parser.ParseFrom);

    private OsmWay Decode(Way way)
    {
        var nodes = RunningTotals(way.NodeSteps);
        var locations = way.LatSteps.Count == 0 ? [] : LocationsOf(way, nodes);
        return new OsmWay(way.Id, nodes, locations, TagsOf(way.Keys, way.Values));
    }

    private List<(long, GeoPoint)> LocationsOf(Way way, List<long> nodes)
    {
        CheckCounts(nodes.Count, way.LatSteps.Count, way.LonSteps.Count);
        var points = RunningTotals(way.LatSteps).Zip(RunningTotals(way.LonSteps), PointAt);

        // A node that the extract lacks is written with a position off the globe.
        return [.. nodes.Zip(points).Where(location => location.Second.IsValid())];
    }

    private OsmRelation Decode(Relation relation)
    {
        var ids = RunningTotals(relation.MemberSteps);
        CheckCounts(ids.Count, relation.MemberTypes.Count, relation.Roles.Count);
        var members = ids.Select(
            (id, index) => new OsmMember(NameOf(relation.MemberTypes[index]), id, Text(relation.Roles[index]))
        );
        return new OsmRelation([.. members], TagsOf(relation.Keys, relation.Values));
    }

    private IEnumerable<OsmNode> Decode(DenseNodes dense, Func<long, bool> isWanted)
    {
        var ids = RunningTotals(dense.IdSteps);
        var lats = RunningTotals(dense.LatSteps);
        var lons = RunningTotals(dense.LonSteps);
        CheckCounts(ids.Count, lats.Count, lons.Count);
        var pairs = dense.KeysAndValues;
        var at = 0;
        for (var index = 0; index < ids.Count; index++)
        {
            var tags = isWanted(ids[index]) ? new Tags() : null;
            for (; at + 1 < pairs.Count && pairs[at] != 0; at += 2)
            {
                tags?[Text(pairs[at])] = Text(pairs[at + 1]);
            }

            // Past the 0 that ends each node's tags.
            at++;
            if (tags is not null)
            {
                yield return NodeAt(ids[index], lats[index], lons[index], tags);
            }
        }
    }

    private OsmNode NodeAt(long id, long lat, long lon, Tags tags)
    {
        var point = PointAt(lat, lon);
        return point.IsValid() ? new OsmNode(id, point, tags) : throw new InvalidDataException($"node {id} is not on the globe.");
    }

    private GeoPoint PointAt(long lat, long lon) =>
        new((block.LatOffset + block.Granularity * lat) / 1e9, (block.LonOffset + block.Granularity * lon) / 1e9);

    private Tags TagsOf(RepeatedField<uint> keys, RepeatedField<uint> values)
    {
        CheckCounts(keys.Count, values.Count);
        Tags tags = [];
        for (var index = 0; index < keys.Count; index++)
        {
            tags[Text(keys[index])] = Text(values[index]);
        }

        return tags;
    }

    private string Text(uint index)
    {
        if (index >= _texts.Length)
        {
            throw PbfContainer.Damaged();
        }

        return _texts[index] ??= block.StringTable.Strings[(int)index].ToStringUtf8();
    }
}
