using System.Xml;
using RideGrains.Core.Travel;
using RideGrains.Data.Files;
using RideGrains.Data.Roads.Osm;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Roads;

/// <summary>A street graph as OSMnx saves it. Its nodes are kept as they are, and its own lengths and times come first.</summary>
internal sealed class GraphMlFile(XmlReader xml)
{
    private readonly Dictionary<string, string> _keyNames = [];
    private readonly Dictionary<string, int> _indexes = [];
    private readonly List<GeoPoint?> _nodes = [];
    private readonly List<Edge> _edges = [];
    private bool _isDirected = true;

    public static (List<GeoPoint> Nodes, List<Road> Roads) Read(InputFile file)
    {
        using var xml = MapXml.Open(file.Content);
        return new GraphMlFile(xml).Read();
    }

    /// <summary>An edge that was merged from several ways lists their values, as in <c>['30', '50']</c>.</summary>
    private static string[] Values(string? text) =>
        [
            .. (
                text is ['[', .. var list, ']'] ? list.Split(',')
                : text is null ? []
                : [text]
            ).Select(value => value.Trim(' ', '\'', '"')),
        ];

    // The line of a projected graph is not in degrees, and is left out.
    private static GeoPoint[]? Bends(string? line)
    {
        var points = line?.Split('(', ')') is [_, var inside, _]
            ? inside
                .Split(',')
                .Select(pair => pair.Trim().Split(' ') is [var lon, var lat, ..] ? MapXml.Point(lat, lon) : null)
                .ToList()
            : [];
        return points.Count > 2 && !points.Contains(null) ? [.. points[1..^1].Cast<GeoPoint>()] : null;
    }

    private (List<GeoPoint>, List<Road>) Read()
    {
        foreach (var element in xml.Descendants())
        {
            switch (element)
            {
                case "key":
                    _keyNames[xml.Required("id")] = xml.GetAttribute("attr.name") ?? xml.Required("id");
                    break;
                case "graph":
                    _isDirected = xml.GetAttribute("edgedefault") != "undirected";
                    break;
                case "node":
                    ReadNode(xml.Required("id"));
                    break;
                case "edge":
                    ReadEdge(IndexOf(xml.Required("source")), IndexOf(xml.Required("target")));
                    break;
            }
        }

        List<GeoPoint> nodes =
        [
            .. _indexes
                .OrderBy(pair => pair.Value)
                .Select(pair =>
                    _nodes[pair.Value]
                    ?? throw new InvalidDataException(
                        $"an edge ends at '{Table.Excerpt(pair.Key)}', which is not among the nodes."
                    )
                ),
        ];
        return (nodes, _edges.ConvertAll(edge => edge.ToRoad(nodes)));
    }

    private int IndexOf(string id)
    {
        if (_indexes.TryAdd(id, _nodes.Count))
        {
            _nodes.Add(
                _nodes.Count < RoadNetwork.MaxNodes
                    ? null
                    : throw xml.Error($"the nodes pass the limit of {RoadNetwork.MaxNodes}")
            );
        }

        return _indexes[id];
    }

    private void ReadNode(string id)
    {
        var (index, data) = (IndexOf(id), ReadData());
        _nodes[index] = _nodes[index] is not null
            ? throw xml.Error($"the node '{Table.Excerpt(id)}' appears again")
            : MapXml.Point(data.Of("lat"), data.Of("lon"))
                ?? MapXml.Point(data.Of("y"), data.Of("x"))
                ?? throw xml.Error(
                    $"the node '{Table.Excerpt(id)}' has no x and y in degrees. Save the graph unprojected, in EPSG:4326"
                );
    }

    private void ReadEdge(int from, int to)
    {
        var data = ReadData();
        var classes = Values(data.Of("highway")).DefaultIfEmpty("road").Select(WayRules.DefaultKmh).ToList();
        if (classes.Contains(null) || (Values(data.Of("access")) is [_, ..] access && access.All(WayRules.Forbids)))
        {
            return;
        }

        var kmh = Amount(data, "speed_kph") ?? Values(data.Of("maxspeed")).Average(WayRules.LimitKmh) ?? classes.Average()!.Value;
        var edge = new Edge(
            from,
            to,
            Amount(data, "length"),
            Amount(data, "travel_time"),
            Math.Max(1, kmh),
            Bends(data.Of("geometry"))
        );

        // An undirected graph remembers which way each street was drawn.
        edge = !_isDirected && data.Of("from") is { } start && IndexOf(start) == to ? edge with { From = to, To = from } : edge;
        _edges.AddRange(_isDirected || data.Of("oneway") is "True" or "true" ? [edge] : [edge, edge.Reversed()]);
        if (_edges.Count > RoadNetwork.MaxRoads)
        {
            throw xml.Error($"the edges pass the limit of {RoadNetwork.MaxRoads}");
        }
    }

    private double? Amount(Tags data, string name) =>
        data.Of(name) is null or "" or "nan" ? null
        : MapXml.Number(data.Of(name)) is >= 0 and <= Road.MaxLength and var amount ? amount
        : throw xml.Error($"{name} must be a number from 0 to a million, not '{Table.Excerpt(data.Of(name))}'");

    private Tags ReadData()
    {
        Tags data = [];
        foreach (var _ in xml.Descendants().Where(element => element == "data"))
        {
            var key = xml.Required("key");
            data[_keyNames.GetValueOrDefault(key, key)] = xml.IsEmptyElement ? "" : xml.ReadString().Trim();
        }

        return data;
    }

    private sealed record Edge(int From, int To, double? Metres, double? Seconds, double Kmh, GeoPoint[]? Bends)
    {
        public Edge Reversed() =>
            this with
            {
                From = To,
                To = From,
                Bends = Bends is null ? null : [.. Enumerable.Reverse(Bends)],
            };

        public Road ToRoad(List<GeoPoint> nodes)
        {
            GeoPoint[] line = [nodes[From], .. Bends ?? [], nodes[To]];
            var metres = Metres ?? line.Zip(line.Skip(1), (a, b) => a.MetresTo(b)).Sum();
            return new Road(From, To, new Leg(metres, Seconds ?? metres * 3.6 / Kmh)) { Bends = Bends };
        }
    }
}
