using System.Runtime.CompilerServices;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>
/// Ejection chains, of which relocations and swaps are the shortest. A cab is broken up and its riders are put into other
/// groups, which breaks up further cabs, until everyone has a seat again at a gain.
/// </summary>
/// <remarks>
/// A group's loss is its riders' prices less its saving. Prices cancel out over a whole chain, so its gain is the losses undone
/// less the losses made; along the way they tell a promising chain from a hopeless one.
/// </remarks>
internal sealed class EjectionChains
{
    private const int MostUnseated = RideRules.MaxCapacity;
    private const int MostBreakUps = 7;
    private const int OptionsPerRider = 24;

    private readonly Partition _seating;
    private readonly double[] _prices;
    private readonly Option[][] _options;
    private readonly State[] _states;
    private readonly List<ValuedGroup> _chain = [];
    private int _stepsLeft;

    public EjectionChains(Partition seating, double[] prices, IReadOnlyList<ValuedGroup> columns)
    {
        (_seating, _prices, _states) = (seating, prices, new State[prices.Length]);
        var lists = Array.ConvertAll(prices, _ => new Shortlist<Option>(OptionsPerRider));
        foreach (var column in columns)
        {
            var option = new Option(column, -column.Surplus(prices));
            for (var member = 0; member < column.Group.Size; member++)
            {
                lists[column.Group[member]].Add(option);
            }
        }

        _options = new Option[prices.Length][];
        for (var rider = 0; rider < prices.Length; rider++)
        {
            _options[rider] = [.. lists[rider].Items, new Option(ValuedGroup.Alone(rider), prices[rider])];
            Array.Sort(_options[rider]);
        }
    }

    private enum State : byte
    {
        Seated,
        Unseated,
        Moved,
    }

    /// <summary>Each pass starts a chain at every cab, from a different rider of it.</summary>
    /// <param name="steps">The work after which a chain is given up.</param>
    public void Run(int passes, int steps, CancellationToken cancellation)
    {
        for (var pass = 0; pass < passes; pass++)
        {
            for (var rider = 0; rider < _prices.Length; rider++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (_seating.CabOf(rider) is var cab && cab.Group[pass % cab.Group.Size] == rider)
                {
                    StartAt(cab, rider, steps);
                }
            }
        }
    }

    private void StartAt(ValuedGroup cab, int rider, int steps)
    {
        var others = cab.Group.Without(rider);
        int[] riders = [.. others.Members, rider];
        Mark(riders, State.Unseated);
        _chain.Clear();
        _stepsLeft = steps;
        for (var breakUps = 1; breakUps <= MostBreakUps && _stepsLeft > 0 && _chain.Count == 0; breakUps++)
        {
            TrySeat(riders, -cab.Surplus(_prices), breakUps);
        }

        Mark(riders, State.Seated);
        _chain.ForEach(column => _seating.Seat(column));
    }

    /// <summary>Looks for groups that seat these riders, the last one first, and puts them in the chain if all ends in a gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySeat(ReadOnlySpan<int> unseated, double gain, int breakUps)
    {
        if (unseated.IsEmpty || _stepsLeft-- <= 0)
        {
            return unseated.IsEmpty && gain > StopOrderSearch.Margin;
        }

        Span<int> freed = stackalloc int[MostUnseated + RideRules.MaxCapacity * RideRules.MaxCapacity];
        Span<int> rest = stackalloc int[MostUnseated];
        unseated.CopyTo(freed);
        foreach (ref readonly var option in _options[unseated[^1]].AsSpan())
        {
            var group = option.ValuedGroup.Group;
            if (HasMoved(group))
            {
                continue;
            }

            var count = unseated.Length;
            var after = gain - option.Loss + BreakUpCabsOf(group, freed, ref count);
            var breakUpsLeft = count > unseated.Length ? breakUps - 1 : breakUps;
            var found = false;
            if (count - group.Size <= MostUnseated && after > 0 && breakUpsLeft >= 0)
            {
                Mark(group.Members, State.Moved);
                found = TrySeat(StillUnseated(freed[..count], rest), after, breakUpsLeft);
                Mark(group.Members, State.Unseated);
            }

            Mark(freed[unseated.Length..count], State.Seated);
            if (found)
            {
                _chain.Add(option.ValuedGroup);
                return true;
            }
        }

        return false;
    }

    /// <summary>Appends the riders who lose their seats, and returns the losses that are undone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double BreakUpCabsOf(in Group group, Span<int> freed, ref int count)
    {
        var undone = 0.0;
        foreach (var rider in group.Members)
        {
            if (_states[rider] == State.Seated)
            {
                ref readonly var cab = ref _seating.CabOf(rider);
                undone -= cab.Surplus(_prices);
                for (var member = 0; member < cab.Group.Size; member++)
                {
                    _states[freed[count++] = cab.Group[member]] = State.Unseated;
                }
            }
        }

        return undone;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasMoved(in Group group)
    {
        var moved = false;
        foreach (var rider in group.Members)
        {
            moved |= _states[rider] == State.Moved;
        }

        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> StillUnseated(ReadOnlySpan<int> riders, Span<int> room)
    {
        var count = 0;
        foreach (var rider in riders)
        {
            if (_states[rider] == State.Unseated)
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

    private readonly record struct Option(ValuedGroup ValuedGroup, double Loss) : IComparable<Option>
    {
        public int CompareTo(Option other) => Loss.CompareTo(other.Loss);
    }
}
