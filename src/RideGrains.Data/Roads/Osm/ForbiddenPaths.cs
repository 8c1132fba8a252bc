using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

/// <summary>Puts every rule about turning into one form: roads that may not be driven one after another.</summary>
internal sealed class ForbiddenPaths(int nodeCount, List<MapRoad> roads)
{
    private readonly Adjacency _leaving = Adjacency.Leaving(nodeCount, roads.Select(road => road.Road));

    public List<int[]> Of(List<Turn> turns)
    {
        var forbidden = turns.Where(turn => !turn.IsMandatory).Select(turn => turn.Path).ToList();
        var mandatory = turns.Where(turn => turn.IsMandatory).Select(turn => turn.Path);
        return
        [
            .. forbidden,
            .. forbidden.SelectMany(UTurnsOnTheWay),
            .. mandatory.GroupBy(path => path[0]).SelectMany(Deviations),
            .. UTurnsOnMotorwaysAndInTunnels(),
        ];
    }

    /// <summary>Without these, a cab would escape a restriction by turning twice on its via way.</summary>
    private IEnumerable<int[]> UTurnsOnTheWay(int[] path)
    {
        for (var driven = 2; driven < path.Length; driven++)
        {
            var last = path[driven - 1];
            foreach (var back in RoadsAfter(last).Where(next => IsUTurn(last, next)))
            {
                yield return [.. path[..driven], back];
            }
        }
    }

    /// <summary>Every way of leaving the mandatory paths that begin with one road. If there are several, any will do.</summary>
    private IEnumerable<int[]> Deviations(IEnumerable<int[]> paths)
    {
        foreach (var path in paths)
        {
            for (var driven = 1; driven < path.Length; driven++)
            {
                foreach (var next in RoadsAfter(path[driven - 1]))
                {
                    int[] candidate = [.. path[..driven], next];
                    if (!paths.Any(allowed => allowed.AsSpan().StartsWith(candidate)))
                    {
                        yield return candidate;
                    }
                }
            }
        }
    }

    private IEnumerable<int[]> UTurnsOnMotorwaysAndInTunnels()
    {
        foreach (var road in Enumerable.Range(0, roads.Count).Where(road => !roads[road].AllowsRiders))
        {
            var onward = RoadsAfter(road);
            var isDeadEnd = onward.TrueForAll(next => IsUTurn(road, next));
            var meetsStreet = onward.Exists(next => roads[next].AllowsRiders);
            if (isDeadEnd || meetsStreet)
            {
                continue;
            }

            foreach (var back in onward.Where(next => IsUTurn(road, next)))
            {
                yield return [road, back];
            }
        }
    }

    private List<int> RoadsAfter(int road) => [.. _leaving[roads[road].To].ToArray().Select(arc => arc.Road)];

    // Another road may lead back to the same node, but not over the same points.
    private bool IsUTurn(int road, int next)
    {
        var bendsThere = roads[road].Road.Bends ?? [];
        var bendsBack = roads[next].Road.Bends ?? [];
        return roads[next].To == roads[road].From && bendsBack.SequenceEqual(bendsThere.Reverse());
    }
}
