using System.Xml;
using RideGrains.Core.Travel;
using RideGrains.Data.Files;
using RideGrains.Data.Roads.Osm;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Roads;

/// <summary>A street graph as OSMnx saves it. Its nodes stay as they are, and its own lengths and times come first.</summary>
internal sealed class GraphMlFile(XmlReader xml, AccessRules rules)
{
    private readonly Dictionary<string, string> _keyNames = [];
    private readonly Dictionary<string, int> _indexById = [];

    /// <summary>Null for a node that an edge has named, but that has not been read yet.</summary>
    private readonly List<GeoPoint?> _points = [];
    private readonly List<Edge> _edges = [];
    private bool _isDirected = true;

    public static RoadMap Read(InputFile file, AccessRules rules)
    {
        using var xml = MapXml.Open(file.Content);
        return new GraphMlFile(xml, rules).Read();
    }

    public static NodePositions ReadNodePositions(InputFile file, AccessRules rules)
    {
        using var xml = MapXml.Open(file.Content);
        var graph = new GraphMlFile(xml, rules);
        var points = graph.Read().Nodes;
        return new NodePositions(graph._indexById.Select(node => (node.Key, points[node.Value])));
    }

    /// <summary>The inner points of a <c>LINESTRING</c>; null when it has none, or is projected and so not in degrees.</summary>
    private static GeoPoint[]? BendsOf(string? geometry)
    {
        if (geometry?.Split('(', ')') is not [_, var pairs, _])
        {
            return null;
        }

        var points = Array.ConvertAll(pairs.Split(','), PointOf);
        return points.Length > 2 && !points.Contains(null) ? [.. points[1..^1].Cast<GeoPoint>()] : null;

        static GeoPoint? PointOf(string pair) => pair.Trim().Split(' ') is [var lon, var lat, ..] ? MapXml.Point(lat, lon) : null;
    }

    /// <summary>An edge's data as the tags of a way. One that was merged from several has lists such as ['30', '50'].</summary>
    private static Tags AsWayTags(Tags data)
    {
        Tags way = [];
        foreach (var (key, text) in data.Where(pair => pair.Value is not ("" or "nan")))
        {
            var values = text is ['[', .. var list, ']'] ? list.Split(',') : [text];
            way[key] = string.Join(';', values.Select(value => value.Trim(' ', '\'', '"')));
        }

        return way;
    }

    private static double? MeanLimitKmh(Tags way, string key) => Tags.Split(way.Of(key)).Average(SpeedLimits.Parse);

    private RoadMap Read()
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

        var missing = _indexById.Keys.FirstOrDefault(id => _points[_indexById[id]] is null);
        if (missing is not null)
        {
            throw new InvalidDataException($"an edge ends at '{Table.Excerpt(missing)}', which is not among the nodes.");
        }

        List<GeoPoint> nodes = [.. _points.Cast<GeoPoint>()];
        return new RoadMap(nodes, _edges.ConvertAll(edge => edge.ToRoad(nodes)), ForbiddenPaths: []);
    }

    private int IndexOf(string id)
    {
        if (_indexById.TryAdd(id, _points.Count))
        {
            _points.Add(null);
        }

        if (_points.Count > RoadNetwork.MaxNodes)
        {
            throw xml.Error($"the nodes pass the limit of {RoadNetwork.MaxNodes}");
        }

        return _indexById[id];
    }

    private void ReadNode(string id)
    {
        var index = IndexOf(id);
        var data = ReadData();
        var name = Table.Excerpt(id);
        if (_points[index] is not null)
        {
            throw xml.Error($"the node '{name}' appears again");
        }

        _points[index] = MapXml.Point(data.Of("lat"), data.Of("lon")) ?? MapXml.Point(data.Of("y"), data.Of("x"));
        if (_points[index] is null)
        {
            throw xml.Error($"the node '{name}' has no x and y in degrees. Save the graph unprojected, in EPSG:4326");
        }
    }

    private void ReadEdge(int from, int to)
    {
        var data = ReadData();
        var way = AsWayTags(data);
        var direction = DirectionOf(way);
        var classKmh = Array.ConvertAll(Tags.Split(way.Of("highway") ?? "road"), WayRules.DefaultKmh);
        if (classKmh.Contains(null) || rules.AccessOf(way, direction) == Access.Forbidden)
        {
            return;
        }

        var limitKmh = MeanLimitKmh(way, $"maxspeed:{direction}") ?? MeanLimitKmh(way, "maxspeed") ?? SpeedLimits.Implied(way);
        var kmh = Amount(data, "speed_kph") ?? limitKmh ?? classKmh.Average()!.Value;
        var edge = new Edge(from, to, Math.Max(1, kmh), WayRules.AllowsRiders(way))
        {
            Metres = Amount(data, "length"),
            Seconds = Amount(data, "travel_time"),
            Bends = BendsOf(data.Of("geometry")),
        };
        _edges.AddRange(_isDirected ? [edge] : DirectionsOf(edge, data));
        if (_edges.Count > RoadNetwork.MaxRoads)
        {
            throw xml.Error($"the edges pass the limit of {RoadNetwork.MaxRoads}");
        }
    }

    /// <summary>Whether an edge runs with or against the way that it came from; null when the file does not say.</summary>
    private string? DirectionOf(Tags way) =>
        way.Of("reversed") switch
        {
            "False" when _isDirected => "forward",
            "True" when _isDirected => "backward",
            _ => null,
        };

    // An undirected graph remembers which way each street was drawn.
    private Edge[] DirectionsOf(Edge edge, Tags data)
    {
        var isDrawnBackward = data.Of("from") is { } start && IndexOf(start) == edge.To;
        var drawn = isDrawnBackward ? edge with { From = edge.To, To = edge.From } : edge;
        return data.Of("oneway") is "True" or "true" ? [drawn] : [drawn, drawn.Reversed()];
    }

    private double? Amount(Tags data, string name)
    {
        var text = data.Of(name);
        if (text is null or "" or "nan")
        {
            return null;
        }

        var amount = MapXml.Number(text);
        return amount is >= 0 and <= Road.MaxLength
            ? amount
            : throw xml.Error($"{name} must be a number from 0 to a million, not '{Table.Excerpt(text)}'");
    }

    private Tags ReadData()
    {
        Tags data = [];
        foreach (var _ in xml.Descendants().Where(element => element == "data"))
        {
            var key = xml.Required("key");
            var name = _keyNames.GetValueOrDefault(key, key);
            data[name] = xml.IsEmptyElement ? "" : xml.ReadString().Trim();
        }

        return data;
    }

    private sealed record Edge(int From, int To, double Kmh, bool AllowsRiders)
    {
        public double? Metres { get; init; }

        public double? Seconds { get; init; }

        public GeoPoint[]? Bends { get; init; }

        public Edge Reversed() => this with { From = To, To = From, Bends = Bends?.Reverse().ToArray() };

        public MapRoad ToRoad(List<GeoPoint> nodes)
        {
            GeoPoint[] line = [nodes[From], .. Bends ?? [], nodes[To]];
            var metres = Metres ?? line.Zip(line.Skip(1), (a, b) => a.MetresTo(b)).Sum();
            var leg = Seconds is { } seconds ? new Leg(metres, seconds) : Legs.AtSpeed(metres, Kmh);
            return new MapRoad(new Road(From, To, leg) { Bends = Bends }, AllowsRiders);
        }
    }
}
