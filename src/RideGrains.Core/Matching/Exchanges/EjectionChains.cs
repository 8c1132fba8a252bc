using System.Runtime.CompilerServices;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>
/// Ejection chains, of which relocations and swaps are the shortest. A group is broken up and its riders are put into new
/// groups, which breaks up further groups, until everyone has a group again at a gain.
/// </summary>
/// <remarks>
/// A group's loss is its riders' prices less its saving. Prices cancel out over a whole chain, so its gain is the losses undone
/// less the losses made; along the way they tell a promising chain from a hopeless one.
/// </remarks>
internal sealed class EjectionChains
{
    private const int MostEjected = RideRules.MaxCapacity;
    private const int MostBreakUps = 7;
    private const int OptionsPerRider = 24;

    private readonly Partition _partition;
    private readonly double[] _prices;

    /// <summary>The groups that each rider could move into, the least loss first.</summary>
    private readonly Option[][] _options;
    private readonly State[] _states;
    private readonly List<ValuedGroup> _chain = [];
    private int _stepsLeft;

    public EjectionChains(Partition partition, double[] prices, IReadOnlyList<ValuedGroup> candidates)
    {
        _partition = partition;
        _prices = prices;
        _states = new State[prices.Length];
        var shortlists = Array.ConvertAll(prices, _ => new Shortlist<Option>(OptionsPerRider));
        foreach (var candidate in candidates)
        {
            var option = new Option(candidate, -candidate.Surplus(prices));
            for (var member = 0; member < candidate.Group.Size; member++)
            {
                shortlists[candidate.Group[member]].Add(option);
            }
        }

        _options = new Option[prices.Length][];
        for (var rider = 0; rider < prices.Length; rider++)
        {
            var alone = new Option(ValuedGroup.Alone(rider), prices[rider]);
            _options[rider] = [.. shortlists[rider].Items, alone];
            Array.Sort(_options[rider]);
        }
    }

    /// <summary>A rider's part in the chain that is being tried.</summary>
    private enum State : byte
    {
        Untouched,
        Ejected,
        Moved,
    }

    /// <summary>Changes the partition. Each pass starts a chain at every group, from a different rider of it.</summary>
    /// <param name="steps">The work after which a chain is given up.</param>
    public void Improve(int passes, int steps, CancellationToken cancellation)
    {
        for (var pass = 0; pass < passes; pass++)
        {
            for (var rider = 0; rider < _prices.Length; rider++)
            {
                cancellation.ThrowIfCancellationRequested();
                var current = _partition.GroupOf(rider);
                if (current.Group[pass % current.Group.Size] == rider)
                {
                    StartAt(current, rider, steps);
                }
            }
        }
    }

    private void StartAt(ValuedGroup current, int rider, int steps)
    {
        var others = current.Group.Without(rider);
        int[] ejected = [.. others.Members, rider];
        Mark(ejected, State.Ejected);
        _chain.Clear();
        _stepsLeft = steps;
        for (var breakUps = 1; breakUps <= MostBreakUps && _stepsLeft > 0; breakUps++)
        {
            if (TryRegroup(ejected, -current.Surplus(_prices), breakUps))
            {
                break;
            }
        }

        Mark(ejected, State.Untouched);
        foreach (var group in _chain)
        {
            _partition.Assign(group);
        }
    }

    /// <summary>Looks for groups for these riders, the last one first, and adds them to the chain if it ends in a gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryRegroup(ReadOnlySpan<int> ejected, double gain, int breakUps)
    {
        if (ejected.IsEmpty)
        {
            return gain > StopOrderSearch.Margin;
        }

        if (_stepsLeft <= 0)
        {
            return false;
        }

        _stepsLeft--;
        Span<int> freed = stackalloc int[MostEjected + RideRules.MaxCapacity * RideRules.MaxCapacity];
        Span<int> rest = stackalloc int[MostEjected];
        ejected.CopyTo(freed);
        foreach (ref readonly var option in _options[ejected[^1]].AsSpan())
        {
            var group = option.Valued.Group;
            if (HasMovedRider(group))
            {
                continue;
            }

            var freedCount = ejected.Length;
            var lossUndone = BreakUpGroupsOf(group, freed, ref freedCount);
            var gainAfter = gain - option.Loss + lossUndone;
            var breakUpsLeft = freedCount > ejected.Length ? breakUps - 1 : breakUps;
            var found = false;
            if (freedCount - group.Size <= MostEjected && gainAfter > 0 && breakUpsLeft >= 0)
            {
                Mark(group.Members, State.Moved);
                found = TryRegroup(StillEjected(freed[..freedCount], rest), gainAfter, breakUpsLeft);
                Mark(group.Members, State.Ejected);
            }

            Mark(freed[ejected.Length..freedCount], State.Untouched);
            if (found)
            {
                _chain.Add(option.Valued);
                return true;
            }
        }

        return false;
    }

    /// <summary>Breaks up the present groups of these riders, and appends their members to <paramref name="freed"/>.</summary>
    /// <returns>The losses that are undone.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double BreakUpGroupsOf(in Group group, Span<int> freed, ref int freedCount)
    {
        var undone = 0.0;
        foreach (var rider in group.Members)
        {
            if (_states[rider] == State.Untouched)
            {
                ref readonly var current = ref _partition.GroupOf(rider);
                undone -= current.Surplus(_prices);
                for (var member = 0; member < current.Group.Size; member++)
                {
                    var ejected = current.Group[member];
                    freed[freedCount++] = ejected;
                    _states[ejected] = State.Ejected;
                }
            }
        }

        return undone;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasMovedRider(in Group group)
    {
        var moved = false;
        foreach (var rider in group.Members)
        {
            moved |= _states[rider] == State.Moved;
        }

        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> StillEjected(ReadOnlySpan<int> riders, Span<int> room)
    {
        var count = 0;
        foreach (var rider in riders)
        {
            if (_states[rider] == State.Ejected)
            {
                room[count++] = rider;
            }
        }

        return room[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(ReadOnlySpan<int> riders, State state)
    {
        foreach (var rider in riders)
        {
            _states[rider] = state;
        }
    }

    private readonly record struct Option(ValuedGroup Valued, double Loss) : IComparable<Option>
    {
        public int CompareTo(Option other) => Loss.CompareTo(other.Loss);
    }
}
