using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

/// <summary>Turns the ways that a car may use into roads between junctions.</summary>
internal sealed class OsmRoads
{
    private const int MaxPoints = 5_000_000;

    private readonly Dictionary<long, int> _indexes = [];
    private readonly List<GeoPoint> _points = [];
    private readonly List<Road> _pieces = [];
    private readonly HashSet<int> _noStopping = [];

    public static (List<GeoPoint> Nodes, List<Road> Roads) Read(IOsmSource source)
    {
        var map = new OsmRoads();
        var ways = map.DrivableWays(source);
        foreach (var (id, point, _) in source.Nodes(id => map._indexes.GetValueOrDefault(id) < 0))
        {
            map._indexes[id] = map.Add(point);
        }

        foreach (var (nodes, use) in ways)
        {
            // An extract leaves out the nodes beyond its edge, and the way has a gap there.
            var indexes = nodes.ConvertAll(id => map._indexes[id]);
            foreach (
                var (from, to) in indexes.Zip(indexes.Skip(1)).Where(ends => ends is (>= 0, >= 0) && ends.First != ends.Second)
            )
            {
                map.Join(from, to, use);
            }
        }

        return new ChainMerger(map._points, map._pieces, map._noStopping).Merge();
    }

    private static InvalidDataException TooBig() =>
        new($"its roads have more than the limit of {MaxPoints} points. Cut out the city.");

    private List<(List<long> Nodes, WayUse Use)> DrivableWays(IOsmSource source)
    {
        List<(List<long>, WayUse)> ways = [];
        var points = 0L;
        foreach (var way in source.WaysAndRelations().OfType<OsmWay>())
        {
            if (WayRules.UseOf(way.Tags) is { } use)
            {
                ways.Add((points += way.Nodes.Count) <= MaxPoints ? (way.Nodes, use) : throw TooBig());
                way.Nodes.ForEach(id => _indexes.TryAdd(id, -1));
                foreach (var (id, point) in way.Locations.Where(location => _indexes[location.Node] < 0))
                {
                    _indexes[id] = Add(point);
                }
            }
        }

        return ways;
    }

    private int Add(GeoPoint point)
    {
        _points.Add(_points.Count < MaxPoints ? point : throw TooBig());
        return _points.Count - 1;
    }

    /// <summary>A long straight gets points along it, so that the merger has some to keep.</summary>
    private void Join(int from, int to, WayUse use)
    {
        var (start, end) = (_points[from], _points[to]);
        var metres = start.MetresTo(end);
        var parts = use.AllowsStops ? Math.Max(1, (int)Math.Ceiling(metres / ChainMerger.SpacingMetres)) : 1;
        if (!use.AllowsStops)
        {
            _noStopping.UnionWith([from, to]);
        }

        for (var part = 1; part <= parts; part++)
        {
            var share = (double)part / parts;
            var lon = Math.IEEERemainder(start.Lon + share * Math.IEEERemainder(end.Lon - start.Lon, 360), 360);
            var next = part == parts ? to : Add(new GeoPoint(double.Lerp(start.Lat, end.Lat, share), lon));
            AddPiece(from, next, metres / parts, use.ForwardKmh);
            AddPiece(next, from, metres / parts, use.BackwardKmh);
            from = next;
        }
    }

    private void AddPiece(int from, int to, double metres, double? kmh)
    {
        if (kmh is { } speed)
        {
            _pieces.Add(new Road(from, to, new Leg(metres, metres * 3.6 / speed)));
        }
    }
}
