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
        var nodesPath = Find(folder, "nodes");
        var edgesPath = Find(folder, "edges");
        if (nodesPath is null || edgesPath is null)
        {
            throw new BadInputException(
                $"The folder {folder} needs both nodes.csv and edges.csv. For a map in it, give the file."
            );
        }

        var (nodes, indexById) = ReadNodes(nodesPath);
        return new RoadNetwork(nodes, ReadRoads(edgesPath, indexById));
    }

    public static NodePositions ReadNodePositions(string folder)
    {
        var (nodes, indexById) = ReadNodes(
            Find(folder, "nodes") ?? throw new BadInputException($"The folder {folder} has no nodes.csv.")
        );
        return new NodePositions(indexById.Select(node => (node.Key, nodes[node.Value])));
    }

    private static string? Find(string folder, string name) =>
        Endings.Select(ending => Path.Combine(folder, name + ending)).FirstOrDefault(File.Exists);

    private static void CheckRoom(Table table, int rowsSoFar, int limit)
    {
        if (rowsSoFar == limit)
        {
            throw table.Error($"the rows pass the limit of {limit}.");
        }
    }

    private static (List<GeoPoint> Nodes, Dictionary<string, int> IndexById) ReadNodes(string path)
    {
        using var table = Table.Open(path, Id, PositionColumns.Lat, PositionColumns.Lon);
        var idColumn = table.Require(Id);
        var position = new PositionColumns(table);
        var ids = new UniqueIds();
        List<GeoPoint> nodes = [];
        Dictionary<string, int> indexById = [];
        while (table.Next())
        {
            var id = table[idColumn].ToString();
            ids.Add(id, table);
            CheckRoom(table, nodes.Count, RoadNetwork.MaxNodes);
            indexById.Add(id, nodes.Count);
            nodes.Add(position.Read());
        }

        return (nodes, indexById);
    }

    private static List<Road> ReadRoads(string path, Dictionary<string, int> indexById)
    {
        using var table = Table.Open(path, From, To, Length, Time);
        var fromColumn = table.Require(From);
        var toColumn = table.Require(To);
        var lengthColumn = table.Require(Length);
        var timeColumn = table.Require(Time);
        List<Road> roads = [];
        while (table.Next())
        {
            var metres = table.Number(lengthColumn, 0, Road.MaxLength);
            var seconds = table.Number(timeColumn, 0, Road.MaxLength);
            CheckRoom(table, roads.Count, RoadNetwork.MaxRoads);
            roads.Add(new Road(ReadNode(fromColumn), ReadNode(toColumn), new Leg(metres, seconds)));
        }

        return roads.Count > 0 ? roads : throw new BadInputException($"{table.Name} has no rows.");

        int ReadNode(int column) =>
            indexById.TryGetValue(table[column].ToString(), out var index)
                ? index
                : throw table.Error($"the node '{Table.Excerpt(table[column])}' is not among the nodes.");
    }
}
