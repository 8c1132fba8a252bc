using System.Numerics;
using System.Runtime.CompilerServices;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Search;

/// <summary>Exact legs between a roster's places. It remembers recent ones, unless the roads have a table. For one thread.</summary>
internal sealed class LegCache(Roster roster)
{
    private const int MostSlots = 1 << 16;

    private readonly PathTable? _table = roster.RoadTable;
    private readonly int[] _nodes = roster.Nodes;
    private readonly (long Key, Leg Leg)[] _slots = roster.RoadTable is null
        ? new (long, Leg)[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(16 * roster.Count, 1, MostSlots))]
        : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Leg Between(int origin, int destination) =>
        _table is null ? Remembered(origin, destination) : PathCost.ToLeg(_table.Between(_nodes[origin], _nodes[destination]));

    private Leg Remembered(int origin, int destination)
    {
        var key = (long)origin * roster.Places.Length + destination + 1;
        ref var slot = ref _slots[(int)((ulong)key * 0x9E3779B97F4A7C15 >> 40) & (_slots.Length - 1)];
        if (slot.Key != key)
        {
            slot = (key, roster.Batch.Travel.Between(roster.Places[origin], roster.Places[destination]));
        }

        return slot.Leg;
    }
}
