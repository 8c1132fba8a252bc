using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers.Optimal.Partitioning;

/// <summary>
/// Looks at every group of a batch for those whose saving most exceeds the prices of their riders: the pricing step of column
/// generation. No group is ruled out by its parts, since a gainful triple may hold no gainful pair.
/// </summary>
internal sealed class SurplusSearch
{
    private readonly GroupScreen _screen;
    private readonly double[] _prices;
    private readonly double _floor;
    private readonly int _mostKept;
    private readonly CancellationToken _cancellation;
    private readonly StopOrderSearch _orders;
    private readonly int[] _everyone;
    private readonly float[] _ceilings;

    /// <summary>By surplus, the least first.</summary>
    private readonly PriorityQueue<ValuedGroup, double> _kept = new();

    private SurplusSearch(GroupScreen screen, double[] prices, double floor, int mostKept, CancellationToken cancellation)
    {
        _screen = screen;
        _prices = prices;
        _floor = floor;
        _mostKept = mostKept;
        _cancellation = cancellation;
        _orders = new StopOrderSearch(screen.Problem);
        _everyone = [.. Enumerable.Range(0, prices.Length)];
        _ceilings = new float[prices.Length];
    }

    /// <summary>The surplus that a group must exceed to be kept.</summary>
    private double Cutoff => _kept.Count < _mostKept ? _floor : _kept.Peek().Surplus(_prices);

    /// <param name="prices">One for each rider, none negative.</param>
    /// <param name="floor">The surplus that a group must exceed, at most 0.</param>
    /// <param name="perRider">The most groups to keep of those that have the same first rider.</param>
    public static SurplusGroups Run(
        GroupScreen screen,
        double[] prices,
        double floor,
        int perRider,
        CancellationToken cancellation
    )
    {
        var byFirstRider = new BestOfRider[prices.Length];
        var isWorthThreads = prices.Length > 100 || screen.Problem.LargestGroup > 3;
        ParallelLoop.For(
            prices.Length,
            isWorthThreads,
            () => new SurplusSearch(screen, prices, floor, perRider, cancellation),
            (rider, search) => byFirstRider[rider] = search.BestStartingWith(rider),
            cancellation
        );

        // A plan saves at most all prices plus its groups' surpluses, and no two of its groups have the same first rider.
        var bound = prices.Sum() + byFirstRider.Sum(best => best.GreatestSurplus);
        List<ValuedGroup> groups = [.. byFirstRider.SelectMany(best => best.Groups)];
        return new SurplusGroups(groups, bound, byFirstRider.Max(best => best.Cutoff));
    }

    private BestOfRider BestStartingWith(int rider)
    {
        _kept.Clear();
        Extend(Group.Of(rider), _prices[rider]);
        ValuedGroup[] groups = [.. _kept.UnorderedItems.Select(item => item.Element)];
        var greatestSurplus = groups.Select(group => group.Surplus(_prices)).Append(0).Max();
        return new BestOfRider(groups, greatestSurplus, Cutoff);
    }

    /// <summary>Considers every group that adds later riders to the core.</summary>
    private void Extend(Group core, double corePrice)
    {
        _cancellation.ThrowIfCancellationRequested();
        var freeSeats = _screen.Problem.FreeSeatsOf(core);
        if (freeSeats <= 0)
        {
            return;
        }

        var later = _everyone.AsSpan(core[core.Size - 1] + 1);
        _screen.Ceilings(core.Members, later, _ceilings.AsSpan(0, later.Length));
        var needed = corePrice + Cutoff;
        for (var index = 0; index < later.Length; index++)
        {
            var rider = later[index];
            if (_ceilings[index] > needed + _prices[rider] && _ceilings[index] > 0)
            {
                Consider(core.With(rider), corePrice + _prices[rider]);
                needed = corePrice + Cutoff;
            }
        }

        if (freeSeats > 1)
        {
            foreach (var rider in later)
            {
                Extend(core.With(rider), corePrice + _prices[rider]);
            }
        }
    }

    private void Consider(Group group, double price)
    {
        var saving = _orders.SavingOf(group, floor: Math.Max(0, price + Cutoff));
        if (saving > 0)
        {
            _kept.Enqueue(new ValuedGroup(group, saving), saving - price);
            if (_kept.Count > _mostKept)
            {
                _kept.Dequeue();
            }
        }
    }

    /// <param name="GreatestSurplus">At least 0, since the rider need not be the first of any group.</param>
    private sealed record BestOfRider(ValuedGroup[] Groups, double GreatestSurplus, double Cutoff);
}
