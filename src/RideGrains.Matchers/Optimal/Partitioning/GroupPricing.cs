using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers.Optimal.Partitioning;

/// <summary>The outcome of one look at every group.</summary>
/// <param name="Bound">A total saving that no plan exceeds.</param>
/// <param name="Cutoff">A surplus that no group left out of <paramref name="Columns"/> exceeds.</param>
internal sealed record Priced(List<ValuedGroup> Columns, double Bound, double Cutoff);

/// <summary>
/// Looks at every group of a batch for those whose saving most exceeds the prices of their riders. No group is ruled out by
/// its parts, since a profitable triple can hold no profitable pair.
/// </summary>
internal sealed class GroupPricing
{
    private readonly GroupScreen _screen;
    private readonly StopOrderSearch _orders;
    private readonly double[] _prices;
    private readonly int[] _everyone;
    private readonly float[] _ceilings;
    private readonly PriorityQueue<ValuedGroup, double> _kept = new();
    private readonly (double Floor, int Count) _wanted;
    private readonly CancellationToken _cancellation;

    private GroupPricing(GroupScreen screen, double[] prices, (double, int) wanted, CancellationToken cancellation)
    {
        (_screen, _prices, _wanted, _cancellation) = (screen, prices, wanted, cancellation);
        (_orders, _everyone, _ceilings) = (
            new(screen.Problem),
            [.. Enumerable.Range(0, prices.Length)],
            new float[prices.Length]
        );
    }

    private double Cutoff => _kept.Count < _wanted.Count ? _wanted.Floor : _kept.Peek().Surplus(_prices);

    /// <param name="prices">One for each rider, none negative.</param>
    /// <param name="floor">The surplus that a group must exceed, at most 0.</param>
    /// <param name="perRider">The most groups to keep of those that have the same first rider.</param>
    public static Priced Run(GroupScreen screen, double[] prices, double floor, int perRider, CancellationToken cancellation)
    {
        var found = new (ValuedGroup[] Columns, double Cutoff)[prices.Length];
        ParallelLoop.For(
            prices.Length,
            prices.Length > 100 || screen.Problem.LargestGroup > 3,
            () => new GroupPricing(screen, prices, (floor, perRider), cancellation),
            (rider, pricing) => found[rider] = pricing.BestStartingWith(rider),
            cancellation
        );

        // A plan saves at most all prices plus its groups' surpluses, and no two of its groups have the same first rider.
        var bound = prices.Sum() + found.Sum(best => best.Columns.Select(column => column.Surplus(prices)).Append(0).Max());
        return new Priced([.. found.SelectMany(best => best.Columns)], bound, found.Max(best => best.Cutoff));
    }

    private (ValuedGroup[], double) BestStartingWith(int rider)
    {
        _kept.Clear();
        Extend(Group.Of(rider), _prices[rider]);
        return ([.. _kept.UnorderedItems.Select(item => item.Element)], Cutoff);
    }

    private void Extend(Group core, double price)
    {
        _cancellation.ThrowIfCancellationRequested();
        var freeSeats = _screen.Problem.Rules.Capacity - _screen.Problem.SeatsOf(core);
        var later = freeSeats > 0 ? _everyone.AsSpan(core[core.Size - 1] + 1) : [];
        _screen.Ceilings(core.Members, later, _ceilings.AsSpan(0, later.Length));
        var needed = price + Cutoff;
        for (var index = 0; index < later.Length; index++)
        {
            if (_ceilings[index] > needed + _prices[later[index]] && _ceilings[index] > 0)
            {
                Consider(core.With(later[index]), price + _prices[later[index]]);
                needed = price + Cutoff;
            }
        }

        foreach (var rider in freeSeats > 1 ? later : [])
        {
            Extend(core.With(rider), price + _prices[rider]);
        }
    }

    private void Consider(Group group, double price)
    {
        if (_orders.SavingOf(group, Math.Max(0, price + Cutoff)) is > 0 and var saving)
        {
            _kept.Enqueue(new ValuedGroup(group, saving), saving - price);
            if (_kept.Count > _wanted.Count)
            {
                _kept.Dequeue();
            }
        }
    }
}
