using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>
/// Puts a price on each rider for whom candidate groups compete. A group holds a share of its riders that grows exponentially
/// with its surplus, and a rider's price moves until their shares add up to at most one (Sinkhorn's scaling). As the temperature
/// falls, shares and prices near the solution and the duals of the linear relaxation of set partitioning, with no solver.
/// </summary>
internal sealed class PriceBalancer(double[] prices)
{
    /// <summary>The price of a rider who has been withdrawn, which no group can pay.</summary>
    private const double Unaffordable = 1e9;

    // Shares are e to the power of surplus over temperature. A candidate is active while its exponent is above the least.
    private const double LeastExponent = -14;
    private const double GreatestExponent = 200;

    private const double NoticeableShare = 1e-3;

    /// <summary>Keeps the price of a rider whom nobody wants from falling all the way in one step.</summary>
    private const double LeastDemand = 0.05;

    private readonly List<ValuedGroup> _candidates = [];
    private readonly HashSet<Group> _known = [];

    // For each active candidate, its index in _candidates and its share.
    private int[] _active = [];
    private double[] _shares = [];
    private int _activeCount;

    // Indices into _active, rider after rider, and where each rider's stretch of them starts.
    private int[] _activeByRider = [];
    private readonly int[] _starts = new int[prices.Length + 1];

    public double[] Prices => prices;

    public IReadOnlyList<ValuedGroup> Candidates => _candidates;

    public bool IsAvailable(int rider) => prices[rider] < Unaffordable;

    public void AddCandidates(IEnumerable<ValuedGroup> candidates)
    {
        foreach (var candidate in candidates)
        {
            if (_known.Add(candidate.Group))
            {
                _candidates.Add(candidate);
            }
        }

        _active = new int[_candidates.Count];
        _shares = new double[_candidates.Count];
        _activeCount = 0;
        _activeByRider = new int[_candidates.Sum(candidate => candidate.Group.Size)];
    }

    /// <summary>Makes these riders unavailable to every candidate.</summary>
    public void Withdraw(in Group group)
    {
        foreach (var rider in group.Members)
        {
            prices[rider] = Unaffordable;
        }
    }

    /// <summary>The groups that held a noticeable share after the last balancing, greatest first.</summary>
    public List<ValuedGroup> Leaders()
    {
        var noticeable = Enumerable.Range(0, _activeCount).Where(active => _shares[active] > NoticeableShare);
        var greatestFirst = noticeable.OrderByDescending(active => _shares[active]);
        return [.. greatestFirst.Select(active => _candidates[_active[active]])];
    }

    /// <param name="temperature">The surplus, that multiplies a group's share by e.</param>
    public void Balance(double temperature)
    {
        ComputeShares(temperature);
        AdjustPrices(temperature);
        AdjustPrices(temperature);
    }

    /// <summary>Works out the shares, and lists for each rider the active groups that hold them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeShares(double temperature)
    {
        Array.Clear(_starts);
        _activeCount = 0;
        var candidates = CollectionsMarshal.AsSpan(_candidates);
        for (var index = 0; index < candidates.Length; index++)
        {
            ref readonly var candidate = ref candidates[index];
            var exponent = candidate.Surplus(prices) / temperature;
            if (exponent > LeastExponent)
            {
                _active[_activeCount] = index;
                _shares[_activeCount] = Math.Exp(Math.Min(exponent, GreatestExponent));
                _activeCount++;
                for (var member = 0; member < candidate.Group.Size; member++)
                {
                    _starts[candidate.Group[member]]++;
                }
            }
        }

        // A counting sort: each rider's count becomes the end of their stretch, and moves to its start as it is filled.
        for (var rider = 1; rider < _starts.Length; rider++)
        {
            _starts[rider] += _starts[rider - 1];
        }

        for (var active = 0; active < _activeCount; active++)
        {
            ref readonly var candidate = ref candidates[_active[active]];
            for (var member = 0; member < candidate.Group.Size; member++)
            {
                var slot = --_starts[candidate.Group[member]];
                _activeByRider[slot] = active;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdjustPrices(double temperature)
    {
        var shares = _shares;
        for (var rider = 0; rider < prices.Length; rider++)
        {
            if (!IsAvailable(rider))
            {
                continue;
            }

            var competing = _activeByRider.AsSpan(_starts[rider].._starts[rider + 1]);
            var demand = 0.0;
            foreach (var active in competing)
            {
                demand += shares[active];
            }

            // In units of the temperature, the rise that brings demand to one. No price falls below zero.
            var wantedRise = Math.Log(Math.Max(demand, LeastDemand));
            var rise = Math.Max(wantedRise, -prices[rider] / temperature);
            var factor = Math.Exp(-rise);
            prices[rider] += temperature * rise;
            foreach (var active in competing)
            {
                shares[active] *= factor;
            }
        }
    }
}
