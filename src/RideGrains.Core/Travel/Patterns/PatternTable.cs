using System.Runtime.Intrinsics;

namespace RideGrains.Core.Travel.Patterns;

/// <summary>
/// Exact pattern times for every pair of nodes, in 16 bytes a pair. The times of a path's parts add up to its own.
/// </summary>
internal sealed class PatternTable : IPatternTimes
{
    private readonly int _nodeCount;
    private readonly Vector128<ushort>[] _cells;
    private readonly double _unitSeconds;

    /// <summary>Counts tenths of a second, or twice or four times that and so on if the longest path needs it.</summary>
    public PatternTable(RoadNetwork network, PathTable paths, Vector256<int>[] roads)
    {
        _nodeCount = network.Nodes.Count;
        _cells = LargePages.Allocate<Vector128<ushort>>(_nodeCount * _nodeCount);
        var shift = 0;
        while (!TryFill(network, paths, InCoarserUnits(roads, shift)))
        {
            shift++;
        }

        _unitSeconds = Math.ScaleB(0.1, shift);
    }

    public Vector512<double> Between(int origin, int destination, long usualCost)
    {
        var cell = _cells[destination * _nodeCount + origin];
        return _unitSeconds * RoadPatterns.ToDoubles(Vector256.WidenLower(cell.ToVector256Unsafe()).AsInt32());
    }

    // Roads are rounded, not paths, so that sums stay exact.
    private static Vector256<int>[] InCoarserUnits(Vector256<int>[] roads, int shift)
    {
        var half = Vector256.Create((1 << shift) / 2);
        return Array.ConvertAll(roads, road => (road + half) >> shift);
    }

    /// <summary>False when a path does not fit in a cell.</summary>
    private bool TryFill(RoadNetwork network, PathTable paths, Vector256<int>[] roads)
    {
        var outcome = Parallel.For(
            0,
            _nodeCount,
            () => new PathSums(network, roads),
            (destination, loop, sums) =>
            {
                if (!TryFillRow(destination, paths.Toward(destination), sums))
                {
                    loop.Stop();
                }

                return sums;
            },
            _ => { }
        );
        return outcome.IsCompleted;
    }

    private bool TryFillRow(int destination, ReadOnlySpan<long> costs, PathSums sums)
    {
        var row = _cells.AsSpan(destination * _nodeCount, _nodeCount);
        var longest = Vector256<int>.Zero;
        sums.Clear();
        for (var origin = 0; origin < row.Length; origin++)
        {
            var sum = sums.From(origin, costs);
            longest = Vector256.Max(longest, sum);
            row[origin] = Vector128.Narrow(sum.GetLower().AsUInt32(), sum.GetUpper().AsUInt32());
        }

        return Vector256.LessThanOrEqualAll(longest, Vector256.Create<int>(ushort.MaxValue));
    }
}
