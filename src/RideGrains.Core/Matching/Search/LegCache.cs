using System.Numerics;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Search;

/// <summary>Exact legs between a roster's places. It remembers recent ones, unless the roads have a table. For one thread.</summary>
internal sealed class LegCache
{
    private const int MostSlots = 1 << 16;

    private readonly ITravelModel _travel;
    private readonly Place[] _places;
    private readonly (long Key, Leg Leg)[] _slots;

    public LegCache(Roster roster)
    {
        (_travel, _places) = (roster.Batch.Travel, roster.Places);
        var slots = BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(16 * roster.Count, 1, MostSlots));
        _slots = _travel is RoadTravel { Table: not null } ? [] : new (long, Leg)[slots];
    }

    public Leg Between(int origin, int destination)
    {
        if (_slots.Length == 0)
        {
            return ((RoadTravel)_travel).Between(_places[origin], _places[destination]);
        }

        var key = (long)origin * _places.Length + destination + 1;
        ref var slot = ref _slots[(int)((ulong)key * 0x9E3779B97F4A7C15 >> 40) & (_slots.Length - 1)];
        if (slot.Key != key)
        {
            slot = (key, _travel.Between(_places[origin], _places[destination]));
        }

        return slot.Leg;
    }
}
