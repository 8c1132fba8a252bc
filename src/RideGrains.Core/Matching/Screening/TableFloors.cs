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

    private const int Tile = 16;

    private readonly int _count;
    private readonly int[] _leaving;
    private readonly int[] _arriving;
    private readonly (int Metres, int Seconds) _shifts;
    private readonly Leg _unit;

    public TableFloors(Roster roster, CancellationToken cancellation)
    {
        // A unit is a power of two of the road table's tenths. A leg far longer than any trip is cut short.
        var longest = roster.Riders.Aggregate(default(Leg), (most, rider) =>
            new Leg(Math.Max(most.Metres, rider.Direct.Metres), Math.Max(most.Seconds, rider.Direct.Seconds))
        );
        _shifts = (ShiftFor(longest.Metres), ShiftFor(longest.Seconds));
        _unit = new Leg(Math.ScaleB(0.1, _shifts.Metres), Math.ScaleB(0.1, _shifts.Seconds));
        _count = roster.Places.Length;
        _leaving = ArrayPool<int>.Shared.Rent(_count * _count);
        _arriving = ArrayPool<int>.Shared.Rent(_count * _count);
        Workers.For(
            (_count + Tile - 1) / Tile,
            roster.IsLarge,
            () => roster.RoadTable,
            (tile, table) =>
            {
                var (first, end) = (tile * Tile, Math.Min(_count, (tile + 1) * Tile));
                for (var place = first; place < end; place++)
                {
                    if (table is null)
                    {
                        Ask(roster, place);
                    }
                    else
                    {
                        Copy(table.Toward(roster.Nodes[place]), roster.Nodes, place);
                    }
                }

                Transpose(first, end);
            },
            cancellation
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override unsafe void Fill(Lanes lanes, ReadOnlySpan<(int From, int To)> legs)
    {
        var (count, inUse) = (new Vector<int>(_count), lanes.InUse);
        foreach (var (from, to) in legs)
        {
            // The earlier stop is the one that the lanes are more likely to have in common, so it picks the row.
            int* packed = (int*)lanes.Leg(from, to),
                rows = lanes.Places(Math.Min(from, to)),
                columns = lanes.Places(Math.Max(from, to));
            for (var lane = 0; lane < inUse; lane += Vector<int>.Count)
            {
                (Vector.Load(rows + lane) * count + Vector.Load(columns + lane)).Store(packed + lane);
            }

            fixed (int* table = from < to ? _leaving : _arriving)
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

        var (metre, second) = (new Vector<float>((float)_unit.Metres), new Vector<float>((float)_unit.Seconds));
        foreach (var (from, to) in legs)
        {
            for (float* lane = lanes.Leg(from, to), end = lane + inUse; lane < end; lane += Vector<int>.Count)
            {
                var packed = Vector.Load((int*)lane);
                (Vector.ConvertToSingle(packed & new Vector<int>(ushort.MaxValue)) * metre).Store(lane);
                (Vector.ConvertToSingle(packed >>> 16) * second).Store(lane + Lanes.Count);
            }
        }
    }

    public override void Dispose()
    {
        ArrayPool<int>.Shared.Return(_leaving);
        ArrayPool<int>.Shared.Return(_arriving);
        base.Dispose();
    }

    private static int ShiftFor(double longest) => Math.ILogB(Math.Clamp(20 * longest / ushort.MaxValue, 0.5, 1 << 24)) + 1;

    private static int Pack(uint metres, uint seconds) =>
        (int)(Math.Min(metres, ushort.MaxValue) | Math.Min(seconds, ushort.MaxValue) << 16);

    private void Ask(Roster roster, int destination)
    {
        for (var origin = 0; origin < _count; origin++)
        {
            var leg = roster.Batch.Travel.Between(roster.Places[origin], roster.Places[destination]);
            _arriving[destination * _count + origin] = Pack(
                (uint)(leg.Metres / _unit.Metres),
                (uint)(leg.Seconds / _unit.Seconds)
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(ReadOnlySpan<long> costs, int[] nodes, int destination)
    {
        var (metres, seconds) = _shifts;
        var row = _arriving.AsSpan(destination * _count, nodes.Length);
        for (var origin = 0; origin < nodes.Length; origin++)
        {
            var cost = costs[nodes[origin]];
            row[origin] = Pack((uint)cost >> metres, (uint)(cost >> 32) >> seconds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(int first, int end)
    {
        var (leaving, arriving, count) = (_leaving, _arriving, _count);
        for (var origin = 0; origin < count; origin++)
        {
            for (var destination = first; destination < end; destination++)
            {
                leaving[origin * count + destination] = arriving[destination * count + origin];
            }
        }
    }
}
