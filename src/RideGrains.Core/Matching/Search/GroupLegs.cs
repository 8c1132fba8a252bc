using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Search;

/// <summary>
/// The legs between the stops of one group, and a floor on what each unfinished order must still spend.
/// </summary>
/// <remarks>
/// A refund is a rate × max(0, ridden − direct). Without the max it can only be smaller, and it becomes a sum over legs:
/// each leg costs the driver's rate plus the rates of those aboard. The cheapest path through the <see cref="OrderLattice"/>
/// at those costs therefore bounds every order, whatever the limits, and with no appeal to the triangle inequality.
/// </remarks>
internal sealed class GroupLegs(MatchingProblem problem)
{
    private readonly LegCache _cache = new(problem);

    // Never quite zero, so that an unreachable leg costs infinity even where driving is free.
    private readonly Rate _driverRate = Rate.OfDriver(problem.Rules.Tariff) + new Rate(1e-100, 1e-100);
    private readonly Leg[] _legs = new Leg[4 * problem.LargestGroup * problem.LargestGroup];
    private readonly Rate[] _rateByAboard = new Rate[1 << problem.LargestGroup];
    private readonly double[] _costToEnd = new double[OrderLattice.Of(problem.LargestGroup).Nodes.Length];
    private int _stops;

    public Leg Between(int fromStop, int toStop) => _legs[fromStop * _stops + toStop];

    /// <summary>The cost of a leg with these riders aboard, a bit for each.</summary>
    public double CostOf(Leg leg, int aboard) => _rateByAboard[aboard].Over(leg);

    /// <summary>The least cost from a lattice node to the end of a route.</summary>
    public double CostToEnd(int node) => _costToEnd[node];

    public void Load(in Group group, OrderLattice lattice)
    {
        _stops = 2 * group.Size;
        _rateByAboard[0] = _driverRate;
        for (var member = 0; member < group.Size; member++)
        {
            ref readonly var terms = ref problem.Terms[group[member]];
            var memberBit = 1 << member;
            for (var others = 0; others < memberBit; others++)
            {
                _rateByAboard[others | memberBit] = _rateByAboard[others] + terms.Refund;
            }

            var pickup = StopNumber.Pickup(member);
            var dropoff = StopNumber.Dropoff(member);
            _legs[pickup * _stops + dropoff] = problem.Riders[group[member]].Direct;
            for (var earlier = 0; earlier < member; earlier++)
            {
                ref readonly var other = ref problem.Terms[group[earlier]];
                LoadBothWays(pickup, terms.Pickup, StopNumber.Pickup(earlier), other.Pickup);
                LoadBothWays(pickup, terms.Pickup, StopNumber.Dropoff(earlier), other.Dropoff);
                LoadBothWays(dropoff, terms.Dropoff, StopNumber.Pickup(earlier), other.Pickup);
                LoadBothWays(dropoff, terms.Dropoff, StopNumber.Dropoff(earlier), other.Dropoff);
            }
        }

        FillCostsToEnd(lattice.Nodes, group.Size);
    }

    private void LoadBothWays(int stop, int place, int otherStop, int otherPlace)
    {
        _legs[stop * _stops + otherStop] = _cache.Between(place, otherPlace);
        _legs[otherStop * _stops + stop] = _cache.Between(otherPlace, place);
    }

    private void FillCostsToEnd(OrderLattice.Node[] nodes, int size)
    {
        var costToEnd = _costToEnd.AsSpan(0, nodes.Length);
        costToEnd.Fill(double.PositiveInfinity);
        costToEnd[^size..].Clear();
        for (var node = nodes.Length - 1; node >= size; node--)
        {
            var rate = _rateByAboard[nodes[node].Aboard];
            var rest = costToEnd[node];
            foreach (var incoming in nodes[node].Incoming)
            {
                var cost = rate.Over(_legs[incoming.Leg]) + rest;
                costToEnd[incoming.From] = double.MinNative(cost, costToEnd[incoming.From]);
            }
        }
    }
}
