using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private readonly Leg _unit;

    public TableFloors(Roster roster, CancellationToken cancellation)
    {
        // A leg far longer than any trip is cut short, which leaves it a floor.
        var longest = roster.Riders.Aggregate(new Leg(1, 1), (most, rider) =>
            new Leg(Math.Max(most.Metres, rider.Direct.Metres), Math.Max(most.Seconds, rider.Direct.Seconds)));
        _unit = new Leg(3 * longest.Metres / ushort.MaxValue, 3 * longest.Seconds / ushort.MaxValue);
        _count = roster.Places.Length;
        _leaving = ArrayPool<int>.Shared.Rent(_count * _count);
        _arriving = ArrayPool<int>.Shared.Rent(_count * _count);
        var roads = roster.Batch.Travel as RoadTravel;
        var nodes = roads is null ? [] : Array.ConvertAll(roster.Places, roads.NodeOf);
        Workers.For((_count + Tile - 1) / Tile, roster.IsLarge, () => roads?.Table, (tile, table) =>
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
                    Copy(table.Toward(nodes[place]), nodes, place);
                }
            }

            Transpose(first, end);
        }, cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override unsafe void Fill(Lanes lanes, ReadOnlySpan<(int From, int To)> legs)
    {
        var (count, metre, second) = (_count, (float)_unit.Metres, (float)_unit.Seconds);
        foreach (var (from, to) in legs)
        {
            // The earlier stop is the one that the lanes are more likely to have in common, so it picks the row.
            var metres = MemoryMarshal.Cast<float, Vector<float>>(lanes.Metres(from, to));
            var seconds = MemoryMarshal.Cast<float, Vector<float>>(lanes.Seconds(from, to));
            fixed (int* table = from < to ? _leaving : _arriving)
            fixed (int* rows = lanes.Places(Math.Min(from, to)), columns = lanes.Places(Math.Max(from, to)))
            {
                for (var index = 0; index < metres.Length; index++)
                {
                    var lane = index * Vector<int>.Count;
                    var packed = Lanes.Gather(table, Vector.Load(rows + lane) * count + Vector.Load(columns + lane));
                    metres[index] = Vector.ConvertToSingle(packed & new Vector<int>(ushort.MaxValue)) * metre;
                    seconds[index] = Vector.ConvertToSingle(packed >>> 16) * second;
                }
            }
        }
    }

    public override void Dispose()
    {
        ArrayPool<int>.Shared.Return(_leaving);
        ArrayPool<int>.Shared.Return(_arriving);
        base.Dispose();
    }

    private static int Pack(double metreUnits, double secondUnits) =>
        double.ConvertToIntegerNative<int>(double.MinNative(metreUnits, ushort.MaxValue))
        | double.ConvertToIntegerNative<int>(double.MinNative(secondUnits, ushort.MaxValue)) << 16;

    private void Ask(Roster roster, int destination)
    {
        for (var origin = 0; origin < _count; origin++)
        {
            var leg = roster.Batch.Travel.Between(roster.Places[origin], roster.Places[destination]);
            _arriving[destination * _count + origin] = Pack(leg.Metres / _unit.Metres, leg.Seconds / _unit.Seconds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(ReadOnlySpan<long> costs, int[] nodes, int destination)
    {
        var (perMetre, perSecond) = (1 / _unit.Metres, 1 / _unit.Seconds);
        var row = _arriving.AsSpan(destination * _count, nodes.Length);
        for (var origin = 0; origin < nodes.Length; origin++)
        {
            var leg = PathCost.ToLeg(costs[nodes[origin]]);
            row[origin] = Pack(leg.Metres * perMetre, leg.Seconds * perSecond);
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
