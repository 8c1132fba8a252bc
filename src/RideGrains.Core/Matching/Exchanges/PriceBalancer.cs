using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>
/// Groups that compete for riders. Each holds a share of its riders that grows exponentially with its surplus, and a rider's
/// price moves until their shares add up to at most one (Sinkhorn's scaling). As the temperature falls, shares and prices near
/// the solution and the duals of the linear relaxation of set partitioning, with no solver.
/// </summary>
internal sealed class PriceBalancer(double[] prices)
{
    /// <summary>The price of a rider who has left the market, which no group can pay.</summary>
    private const double Unaffordable = 1e9;

    // Shares are e to the power of surplus over temperature.
    private const double LeastExponent = -14,
        GreatestExponent = 200;

    /// <summary>Keeps the price of a rider whom nobody wants from falling all the way in one step.</summary>
    private const double LeastDemand = 0.05;

    private readonly List<ValuedGroup> _columns = [];
    private readonly HashSet<Group> _known = [];
    private readonly int[] _starts = new int[prices.Length + 1];
    private int[] _bidders = [];
    private double[] _shares = [];
    private int[] _biddersByRider = [];
    private int _bidderCount;

    public double[] Prices => prices;

    public IReadOnlyList<ValuedGroup> Columns => _columns;

    public bool Has(int rider) => prices[rider] < Unaffordable;

    public void Add(IEnumerable<ValuedGroup> columns)
    {
        _columns.AddRange(columns.Where(column => _known.Add(column.Group)));
        (_bidders, _shares, _bidderCount) = (new int[_columns.Count], new double[_columns.Count], 0);
        _biddersByRider = new int[_columns.Sum(column => column.Group.Size)];
    }

    public void Remove(in Group group)
    {
        foreach (var rider in group.Members)
        {
            prices[rider] = Unaffordable;
        }
    }

    /// <summary>The groups that held a noticeable share after the last trade, greatest first.</summary>
    public List<ValuedGroup> Leaders() =>
        [
            .. Enumerable
                .Range(0, _bidderCount)
                .Where(bidder => _shares[bidder] > 1e-3)
                .OrderByDescending(bidder => _shares[bidder])
                .Select(bidder => _columns[_bidders[bidder]]),
        ];

    /// <param name="temperature">The surplus, in dollars, that multiplies a group's share by e.</param>
    public void Trade(double temperature)
    {
        Bid(temperature);
        Balance(temperature);
        Balance(temperature);
    }

    /// <summary>Works out the shares, and lists for each rider the groups that have any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bid(double temperature)
    {
        Array.Clear(_starts);
        _bidderCount = 0;
        var columns = CollectionsMarshal.AsSpan(_columns);
        for (var index = 0; index < columns.Length; index++)
        {
            ref readonly var column = ref columns[index];
            if (column.Surplus(prices) / temperature is > LeastExponent and var exponent)
            {
                (_bidders[_bidderCount], _shares[_bidderCount]) = (index, Math.Exp(Math.Min(exponent, GreatestExponent)));
                _bidderCount++;
                for (var member = 0; member < column.Group.Size; member++)
                {
                    _starts[column.Group[member]]++;
                }
            }
        }

        for (var rider = 1; rider < _starts.Length; rider++)
        {
            _starts[rider] += _starts[rider - 1];
        }

        for (var bidder = 0; bidder < _bidderCount; bidder++)
        {
            ref readonly var column = ref columns[_bidders[bidder]];
            for (var member = 0; member < column.Group.Size; member++)
            {
                _biddersByRider[--_starts[column.Group[member]]] = bidder;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Balance(double temperature)
    {
        var shares = _shares;
        for (var rider = 0; rider < prices.Length; rider++)
        {
            if (!Has(rider))
            {
                continue;
            }

            var bidders = _biddersByRider.AsSpan(_starts[rider].._starts[rider + 1]);
            var demand = 0.0;
            foreach (var bidder in bidders)
            {
                demand += shares[bidder];
            }

            var rise = Math.Max(Math.Log(Math.Max(demand, LeastDemand)), -prices[rider] / temperature);
            var factor = Math.Exp(-rise);
            prices[rider] += temperature * rise;
            foreach (var bidder in bidders)
            {
                shares[bidder] *= factor;
            }
        }
    }
}
