using RideGrains.Core.Travel;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Roads;

/// <summary>A road network as two tables, nodes.csv and edges.csv.</summary>
internal static class NetworkFolder
{
    private static readonly Column Id = new("id", "node", "node_id", "osmid");
    private static readonly Column From = new("from", "source", "u", "from_node");
    private static readonly Column To = new("to", "target", "v", "to_node");
    private static readonly Column Length = new("length_m", "length", "distance");
    private static readonly Column Time = new("travel_time_s", "travel_time", "seconds");

    public static RoadNetwork Read(string folder)
    {
        List<GeoPoint> nodes = [];
        var ids = new UniqueIds();
        Dictionary<string, int> indexes = [];
        using (var table = Table.Open(Path.Combine(folder, "nodes.csv"), Id, PositionColumns.Lat, PositionColumns.Lon))
        {
            var (id, position) = (table.Require(Id), new PositionColumns(table));
            while (table.Next())
            {
                indexes.Add(ids.Add(table[id].ToString(), table), nodes.Count);
                nodes.Add(position.Read());
            }
        }

        return new RoadNetwork(nodes, ReadRoads(Path.Combine(folder, "edges.csv"), indexes));
    }

    private static List<Road> ReadRoads(string path, Dictionary<string, int> indexes)
    {
        using var table = Table.Open(path, From, To, Length, Time);
        var (from, to, length, time) = (table.Require(From), table.Require(To), table.Require(Length), table.Require(Time));
        List<Road> roads = [];
        while (table.Next())
        {
            var leg = new Leg(table.Number(length, 0, Road.MaxLength), table.Number(time, 0, Road.MaxLength));
            roads.Add(new Road(Node(from), Node(to), leg));
        }

        return roads;

        int Node(int column) => indexes.TryGetValue(table[column].ToString(), out var index) ? index
            : throw table.Error($"the node '{table[column]}' is not among the nodes.");
    }
}
