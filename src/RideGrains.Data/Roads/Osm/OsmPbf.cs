using System.Text;
using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

/// <summary>OpenStreetMap in its binary form. The constants are the numbers of the format's fields.</summary>
internal sealed class OsmPbf(Stream stream) : IOsmSource
{
    private const int Groups = 2;

    public IEnumerable<OsmWay> Ways()
    {
        const int stringTable = 1,
            entries = 1,
            ways = 3,
            keys = 2,
            values = 3,
            references = 8;
        foreach (var block in PbfBlocks.Read(stream))
        {
            List<string>? strings = null;
            foreach (var way in block.Messages(Groups).SelectMany(group => group.Messages(ways)))
            {
                strings ??=
                [
                    .. new ProtoMessage(block.Bytes(stringTable))
                        .Repeated(entries)
                        .Select(text => Encoding.UTF8.GetString(text.Span)),
                ];
                Tags tags = [];
                foreach (var (key, value) in way.Packed(keys).Zip(way.Packed(values)))
                {
                    tags[Text(strings, key)] = Text(strings, value);
                }

                yield return new OsmWay(way.Steps(references), tags);
            }
        }
    }

    public IEnumerable<(long Id, GeoPoint Point)> Nodes()
    {
        const int granularity = 17,
            latOffset = 19,
            lonOffset = 20;
        foreach (var block in PbfBlocks.Read(stream))
        {
            var (step, south, west) = (block.Number(granularity, absent: 100), block.Number(latOffset), block.Number(lonOffset));
            foreach (var (id, lat, lon) in block.Messages(Groups).SelectMany(NodesOf))
            {
                var point = new GeoPoint((south + step * lat) / 1e9, (west + step * lon) / 1e9);
                yield return (id, point.IsValid() ? point : throw new InvalidDataException($"node {id} is not on the globe."));
            }
        }
    }

    private static IEnumerable<(long Id, long Lat, long Lon)> NodesOf(ProtoMessage group)
    {
        const int single = 1,
            dense = 2,
            id = 1,
            lat = 8,
            lon = 9;
        return group
            .Messages(dense)
            .SelectMany(nodes => nodes.Steps(id).Zip(nodes.Steps(lat), nodes.Steps(lon)))
            .Concat(group.Messages(single).Select(node => (Signed(node, id), Signed(node, lat), Signed(node, lon))));

        static long Signed(ProtoMessage node, int field) => ProtoMessage.Signed(node.Number(field));
    }

    private static string Text(List<string> strings, long index) =>
        index >= 0 && index < strings.Count ? strings[(int)index] : throw ProtoMessage.Damaged();
}
