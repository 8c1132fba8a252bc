using System.Runtime.Intrinsics;

namespace RideGrains.Core.Travel.Patterns;

/// <summary>
/// Pattern times in a network too big for a <see cref="PatternTable"/>. A path's usual time is exact, and each pattern stretches
/// it as much as it stretches the way between the areas of its two ends.
/// </summary>
internal sealed class AreaRatios : IPatternTimes
{
    /// <summary>The table then takes 32 MB.</summary>
    public const int MaxAreas = 1000;

    /// <summary>The way between two areas is the path between their centres, and this much of the roads of each.</summary>
    private const float LocalSeconds = 120;

    private readonly int _areaCount;
    private readonly int[] _areaOf;
    private readonly Vector256<float>[] _ratios;

    public AreaRatios(RoadNetwork network, Vector256<int>[] roads, int maxAreas = MaxAreas)
    {
        var nodesPerArea = (network.Nodes.Count + maxAreas - 1) / maxAreas;
        var centres = new PointIndex(network.Nodes).InMapOrder().Chunk(nodesPerArea).Select(run => run[run.Length / 2]).ToArray();
        var centreIndex = new PointIndex(centres.Select(centre => network.Nodes[centre]));
        _areaCount = centres.Length;
        _areaOf = [.. network.Nodes.Select(node => centreIndex.Nearest(node))];
        _ratios = new Vector256<float>[_areaCount * _areaCount];

        var local = LocalRatios(network, roads);
        Parallel.For(
            0,
            _areaCount,
            () => (Sums: new PathSums(network, roads), Costs: new long[network.Nodes.Count]),
            (to, _, scratch) =>
            {
                PathTable.Search(network.Arriving, centres[to], scratch.Costs, new PriorityQueue<int, long>());
                scratch.Sums.Clear();
                for (var from = 0; from < _areaCount; from++)
                {
                    var path = Vector256.ConvertToSingle(scratch.Sums.From(centres[from], scratch.Costs)) / 10;
                    _ratios[to * _areaCount + from] = RatiosOf(path + LocalSeconds * (local[from] + local[to]));
                }

                return scratch;
            },
            _ => { }
        );

        LeastRatios = ToDoubles(_ratios.Aggregate(Vector256.Min));
    }

    /// <summary>No path is stretched less than this.</summary>
    public Vector512<double> LeastRatios { get; }

    public Vector512<double> Between(int origin, int destination, long usualCost) =>
        PathCost.Seconds(usualCost) * ToDoubles(_ratios[_areaOf[destination] * _areaCount + _areaOf[origin]]);

    private static Vector256<float> RatiosOf(Vector256<float> times) => times / times[RoadPatterns.UsualLane];

    private static Vector512<double> ToDoubles(Vector256<float> values) => Vector512.WidenLower(values.ToVector512Unsafe());

    private Vector256<float>[] LocalRatios(RoadNetwork network, Vector256<int>[] roads)
    {
        // A tenth of a second in every lane gives an area with no roads a ratio of one.
        var totals = new Vector256<float>[_areaCount];
        Array.Fill(totals, Vector256<float>.One);
        for (var road = 0; road < roads.Length; road++)
        {
            totals[_areaOf[network.Roads[road].From]] += Vector256.ConvertToSingle(roads[road]);
        }

        return Array.ConvertAll(totals, RatiosOf);
    }
}
