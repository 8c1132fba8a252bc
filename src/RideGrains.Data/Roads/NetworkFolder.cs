using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Roads;

/// <summary>A road network as two tables, nodes.csv and edges.csv.</summary>
internal static class NetworkFolder
{
    private static readonly string[] Endings = [".csv", ".csv.gz", ".tsv", ".jsonl", ".parquet"];
    private static readonly Column Id = new("id", "node", "node_id", "osmid");
    private static readonly Column From = new("from", "source", "u", "from_node");
    private static readonly Column To = new("to", "target", "v", "to_node");
    private static readonly Column Length = new("length_m", "length");
    private static readonly Column Time = new("travel_time_s", "travel_time", "seconds");

    public static bool Holds(string folder) => Find(folder, "nodes") is not null;

    public static RoadNetwork Read(string folder)
    {
        if ((Find(folder, "nodes"), Find(folder, "edges")) is not ({ } nodesPath, { } edgesPath))
        {
            throw new BadInputException(
                $"The folder {folder} needs both nodes.csv and edges.csv. For a map in it, give the file."
            );
        }

        List<GeoPoint> nodes = [];
        var ids = new UniqueIds();
        Dictionary<string, int> indexes = [];
        using (var table = Table.Open(nodesPath, Id, PositionColumns.Lat, PositionColumns.Lon))
        {
            var (id, position) = (table.Require(Id), new PositionColumns(table));
            while (table.Next())
            {
                indexes.Add(ids.Add(table[id].ToString(), table), nodes.Count);
                nodes.Add(nodes.Count < RoadNetwork.MaxNodes ? position.Read() : throw TooMany(table, RoadNetwork.MaxNodes));
            }
        }

        return new RoadNetwork(nodes, ReadRoads(edgesPath, indexes));
    }

    private static string? Find(string folder, string name) =>
        Endings.Select(ending => Path.Combine(folder, name + ending)).FirstOrDefault(File.Exists);

    private static BadInputException TooMany(Table table, int limit) => table.Error($"the rows pass the limit of {limit}.");

    private static List<Road> ReadRoads(string path, Dictionary<string, int> indexes)
    {
        using var table = Table.Open(path, From, To, Length, Time);
        var (from, to, length, time) = (table.Require(From), table.Require(To), table.Require(Length), table.Require(Time));
        List<Road> roads = [];
        while (table.Next())
        {
            var leg = new Leg(table.Number(length, 0, Road.MaxLength), table.Number(time, 0, Road.MaxLength));
            roads.Add(
                roads.Count < RoadNetwork.MaxRoads ? new(Node(from), Node(to), leg) : throw TooMany(table, RoadNetwork.MaxRoads)
            );
        }

        return roads.Count > 0 ? roads : throw new BadInputException($"{table.Name} has no rows.");

        int Node(int column) =>
            indexes.TryGetValue(table[column].ToString(), out var index)
                ? index
                : throw table.Error($"the node '{Table.Excerpt(table[column])}' is not among the nodes.");
    }
}
