namespace RideGrains.Data.Roads.Osm;

/// <summary>The segments or roads that a restriction names, in driving order.</summary>
internal sealed record Turn(int[] Path, bool IsMandatory);

/// <summary>Finds the segments that a restriction names. One whose members are missing, closed or apart names none.</summary>
internal sealed class TurnFinder
{
    private readonly SegmentMap _map;
    private readonly ILookup<long, int> _segmentsByWay;

    private TurnFinder(SegmentMap map, List<TurnRestriction> restrictions)
    {
        var members = restrictions.SelectMany(turn => turn.FromWays.Concat(turn.ViaWays).Concat(turn.ToWays)).ToHashSet();
        var segments = Enumerable.Range(0, map.Segments.Count).Where(segment => members.Contains(map.WayIds[segment]));
        _map = map;
        _segmentsByWay = segments.ToLookup(segment => map.WayIds[segment]);
    }

    public static List<Turn> Find(SegmentMap map, List<TurnRestriction> restrictions) =>
        [.. restrictions.SelectMany(new TurnFinder(map, restrictions).TurnsOf)];

    private IEnumerable<Turn> TurnsOf(TurnRestriction restriction)
    {
        var paths = restriction.ViaWays.Length > 0 ? PathsViaWays(restriction) : PathsViaNode(restriction);
        foreach (var readings in paths.GroupBy(path => (From: _map.WayIds[path[0]], To: _map.WayIds[path[^1]])))
        {
            // A way that runs on through the junction can be driven from either side. Then the sign says which is meant.
            var isClear = readings.Count() == 1;
            foreach (var path in readings.Where(path => isClear || restriction.Shows(DegreesTurned(path))))
            {
                yield return new Turn(path, restriction.IsMandatory);
            }
        }
    }

    private IEnumerable<int[]> PathsViaNode(TurnRestriction restriction)
    {
        if (restriction.ViaNodes is not [var node] || _map.PointOf(node) is not { } via)
        {
            return [];
        }

        var entries = SegmentsOf(restriction.FromWays).Where(segment => _map.Segments[segment].To == via);
        var exits = SegmentsOf(restriction.ToWays).Where(segment => _map.Segments[segment].From == via);
        return entries.SelectMany(_ => exits, (entry, exit) => new[] { entry, exit });
    }

    private IEnumerable<int[]> PathsViaWays(TurnRestriction restriction)
    {
        var viaByStart = SegmentsOf(restriction.ViaWays).ToLookup(segment => _map.Segments[segment].From);
        var exitsByStart = SegmentsOf(restriction.ToWays).ToLookup(segment => _map.Segments[segment].From);
        foreach (var entry in SegmentsOf(restriction.FromWays))
        {
            var lastSegments = Explore(entry, viaByStart);
            foreach (var point in lastSegments.Keys.Where(exitsByStart.Contains))
            {
                var path = PathTo(point, entry, lastSegments);
                var waysDriven = path.Skip(1).Select(segment => _map.WayIds[segment]).ToHashSet();
                var exits = waysDriven.SetEquals(restriction.ViaWays) ? exitsByStart[point] : [];
                foreach (var exit in exits)
                {
                    yield return [.. path, exit];
                }
            }
        }
    }

    /// <summary>Drives on from an entry over the via ways, and gives the segment by which each point is first reached.</summary>
    private Dictionary<int, int> Explore(int entry, ILookup<int, int> viaByStart)
    {
        Dictionary<int, int> lastSegments = [];
        var waiting = new Queue<int>([entry]);
        while (waiting.TryDequeue(out var segment))
        {
            var point = _map.Segments[segment].To;
            var onward = lastSegments.TryAdd(point, segment) ? viaByStart[point] : [];
            foreach (var next in onward)
            {
                waiting.Enqueue(next);
            }
        }

        return lastSegments;
    }

    private List<int> PathTo(int point, int entry, Dictionary<int, int> lastSegments)
    {
        List<int> path = [lastSegments[point]];
        while (path[^1] != entry)
        {
            var start = _map.Segments[path[^1]].From;
            path.Add(lastSegments[start]);
        }

        path.Reverse();
        return path;
    }

    private IEnumerable<int> SegmentsOf(long[] ways) => ways.Distinct().SelectMany(way => _segmentsByWay[way]);

    private double DegreesTurned(int[] path) => Math.IEEERemainder(Bearing(path[^1]) - Bearing(path[0]), 360);

    /// <summary>Degrees clockwise from north.</summary>
    private double Bearing(int segment)
    {
        var start = _map.Points[_map.Segments[segment].From];
        var end = _map.Points[_map.Segments[segment].To];
        var east = Math.IEEERemainder(end.Lon - start.Lon, 360) * Math.Cos(double.DegreesToRadians(start.Lat));
        return double.RadiansToDegrees(Math.Atan2(east, end.Lat - start.Lat));
    }
}
