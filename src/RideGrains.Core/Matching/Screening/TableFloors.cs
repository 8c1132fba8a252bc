using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using RideGrains.Core.Matching.Search;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Screening;

/// <summary>
/// Floors from a table of the batch's own places. A leg is rounded down to two 16-bit counts, and the table is kept both
/// ways round, so that all legs to and from one place lie in two short rows that stay in the processor's cache.
/// </summary>
internal sealed class TableFloors : LegFloors
{
    /// <summary>The most places, whose tables take 290 MB.</summary>
    public const int MostPlaces = 6000;

    /// <summary>The destinations that are filled and transposed together.</summary>
    private const int TileSize = 16;

    private readonly int _placeCount;
    private readonly int[] _byOrigin;
    private readonly int[] _byDestination;
    private readonly int _metresShift;
    private readonly int _secondsShift;
    private readonly Leg _unit;

    public TableFloors(MatchingProblem problem, CancellationToken cancellation)
    {
        // A unit is a power of two of the road table's tenths. A leg far longer than any trip is cut short.
        var longest = LongestDirect(problem.Riders);
        _metresShift = ShiftFor(longest.Metres);
        _secondsShift = ShiftFor(longest.Seconds);
        _unit = new Leg(Math.ScaleB(0.1, _metresShift), Math.ScaleB(0.1, _secondsShift));
        _placeCount = problem.Places.Length;
        _byOrigin = ArrayPool<int>.Shared.Rent(_placeCount * _placeCount);
        _byDestination = ArrayPool<int>.Shared.Rent(_placeCount * _placeCount);
        var tiles = (_placeCount + TileSize - 1) / TileSize;
        ParallelLoop.For(tiles, problem.IsLarge, () => problem, FillTile, cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override unsafe void Fill(LaneBuffer lanes, ReadOnlySpan<(int From, int To)> legs)
    {
        // Each leg's row of metres holds first its positions in the table, then its packed counts, and at last its metres.
        var placeCount = new Vector<int>(_placeCount);
        var inUse = lanes.InUse;
        foreach (var (from, to) in legs)
        {
            var packed = (int*)lanes.Leg(from, to);

            // The earlier stop is the one that the lanes are more likely to have in common, so it picks the row.
            var rows = lanes.Places(Math.Min(from, to));
            var columns = lanes.Places(Math.Max(from, to));
            for (var lane = 0; lane < inUse; lane += Vector<int>.Count)
            {
                var positions = Vector.Load(rows + lane) * placeCount + Vector.Load(columns + lane);
                positions.Store(packed + lane);
            }

            fixed (int* table = from < to ? _byOrigin : _byDestination)
            {
                for (var lane = (uint*)packed; lane < packed + inUse; lane += 4)
                {
                    lane[0] = (uint)table[lane[0]];
                    lane[1] = (uint)table[lane[1]];
                    lane[2] = (uint)table[lane[2]];
                    lane[3] = (uint)table[lane[3]];
                }
            }
        }

        var unitMetres = new Vector<float>((float)_unit.Metres);
        var unitSeconds = new Vector<float>((float)_unit.Seconds);
        foreach (var (from, to) in legs)
        {
            var lane = lanes.Leg(from, to);
            for (var end = lane + inUse; lane < end; lane += Vector<int>.Count)
            {
                var packed = Vector.Load((int*)lane);
                var metres = Vector.ConvertToSingle(packed & new Vector<int>(ushort.MaxValue)) * unitMetres;
                var seconds = Vector.ConvertToSingle(packed >>> 16) * unitSeconds;
                metres.Store(lane);
                seconds.Store(lane + LaneBuffer.Width);
            }
        }
    }

    public override void Dispose()
    {
        ArrayPool<int>.Shared.Return(_byOrigin);
        ArrayPool<int>.Shared.Return(_byDestination);
        base.Dispose();
    }

    private static Leg LongestDirect(Rider[] riders)
    {
        var longest = default(Leg);
        foreach (var rider in riders)
        {
            longest = new Leg(Math.Max(longest.Metres, rider.Direct.Metres), Math.Max(longest.Seconds, rider.Direct.Seconds));
        }

        return longest;
    }

    /// <summary>The least shift after which twice the longest trip, in tenths, fits into 16 bits.</summary>
    private static int ShiftFor(double longest)
    {
        var tenthsPerCount = Math.Clamp(20 * longest / ushort.MaxValue, 0.5, 1 << 24);
        return Math.ILogB(tenthsPerCount) + 1;
    }

    private static int Pack(uint metres, uint seconds) =>
        (int)(Math.Min(metres, ushort.MaxValue) | (Math.Min(seconds, ushort.MaxValue) << 16));

    private void FillTile(int tile, MatchingProblem problem)
    {
        var first = tile * TileSize;
        var end = Math.Min(_placeCount, first + TileSize);
        for (var destination = first; destination < end; destination++)
        {
            if (problem.RoadTable is { } table)
            {
                CopyFromRoadTable(table.Toward(problem.Nodes[destination]), problem.Nodes, destination);
            }
            else
            {
                AskTravelModel(problem, destination);
            }
        }

        Transpose(first, end);
    }

    private void AskTravelModel(MatchingProblem problem, int destination)
    {
        for (var origin = 0; origin < _placeCount; origin++)
        {
            var leg = problem.Batch.Travel.Between(problem.Places[origin], problem.Places[destination]);
            var metres = (uint)(leg.Metres / _unit.Metres);
            var seconds = (uint)(leg.Seconds / _unit.Seconds);
            _byDestination[destination * _placeCount + origin] = Pack(metres, seconds);
        }
    }

    /// <param name="costs">The <see cref="PathCost"/> to the destination from each node.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyFromRoadTable(ReadOnlySpan<long> costs, int[] nodes, int destination)
    {
        var metresShift = _metresShift;
        var secondsShift = _secondsShift;
        var row = _byDestination.AsSpan(destination * _placeCount, nodes.Length);
        for (var origin = 0; origin < nodes.Length; origin++)
        {
            var cost = costs[nodes[origin]];
            row[origin] = Pack((uint)cost >> metresShift, (uint)(cost >> 32) >> secondsShift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(int first, int end)
    {
        // Locals spare the loop from reading the fields again after each store.
        var byOrigin = _byOrigin;
        var byDestination = _byDestination;
        var count = _placeCount;
        for (var origin = 0; origin < count; origin++)
        {
            for (var destination = first; destination < end; destination++)
            {
                byOrigin[origin * count + destination] = byDestination[destination * count + origin];
            }
        }
    }
}
