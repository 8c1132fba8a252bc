using System.Numerics;
using System.Runtime.CompilerServices;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Search;

/// <summary>
/// Exact legs between a problem's places. It remembers recent ones, unless the roads have a table. For one thread.
/// </summary>
internal sealed class LegCache(MatchingProblem problem)
{
    private const int SlotsPerRider = 16;
    private const int MostSlots = 1 << 16;

    /// <summary>Fibonacci hashing: 2^64 over the golden ratio.</summary>
    private const ulong HashFactor = 0x9E3779B97F4A7C15;

    private readonly PathTable? _table = problem.RoadTable;
    private readonly int[] _nodes = problem.Nodes;
    private readonly Slot[] _slots = problem.RoadTable is null ? new Slot[SlotCount(problem.RiderCount)] : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Leg Between(int origin, int destination) =>
        _table is null ? Remembered(origin, destination) : PathCost.ToLeg(_table.Between(_nodes[origin], _nodes[destination]));

    private static uint SlotCount(int riders) =>
        BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(SlotsPerRider * riders, 1, MostSlots));

    private Leg Remembered(int origin, int destination)
    {
        var key = (long)origin * problem.Places.Length + destination + 1;
        var hash = (int)(((ulong)key * HashFactor) >> 40);
        ref var slot = ref _slots[hash & (_slots.Length - 1)];
        if (slot.Key != key)
        {
            var leg = problem.Batch.Travel.Between(problem.Places[origin], problem.Places[destination]);
            slot = new Slot(key, leg);
        }

        return slot.Leg;
    }

    /// <param name="Key">Names the two places. It is 0 in a slot that is still empty.</param>
    private readonly record struct Slot(long Key, Leg Leg);
}
