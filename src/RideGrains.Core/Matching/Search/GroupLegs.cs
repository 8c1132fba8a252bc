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
internal sealed class GroupLegs(Roster roster)
{
    private readonly LegCache _cache = new(roster);

    // Never quite zero, so that an unreachable leg costs infinity even where driving is free.
    private readonly Rate _driver = Rate.OfDriver(roster.Rules.Tariff) + new Rate(1e-100, 1e-100);
    private readonly Leg[] _legs = new Leg[4 * roster.LargestGroup * roster.LargestGroup];
    private readonly Rate[] _rates = new Rate[1 << roster.LargestGroup];
    private readonly double[] _toGo = new double[OrderLattice.Of(roster.LargestGroup).Nodes.Length];
    private int _stops;

    public Leg Between(int fromStop, int toStop) => _legs[fromStop * _stops + toStop];

    /// <summary>The cost of a leg with these riders aboard, a bit for each.</summary>
    public double CostOf(Leg leg, int aboard) => _rates[aboard].Over(leg);

    /// <summary>The least cost from a lattice node to the end of a route.</summary>
    public double ToGo(int node) => _toGo[node];

    public void Load(in Group group, OrderLattice lattice)
    {
        _stops = 2 * group.Size;
        _rates[0] = _driver;
        for (var a = 0; a < group.Size; a++)
        {
            ref readonly var terms = ref roster.Terms[group[a]];
            for (var others = 0; others < 1 << a; others++)
            {
                _rates[others | 1 << a] = _rates[others] + terms.Refund;
            }

            _legs[2 * a * _stops + 2 * a + 1] = roster.Riders[group[a]].Direct;
            for (var b = 0; b < a; b++)
            {
                ref readonly var other = ref roster.Terms[group[b]];
                LoadBothWays(2 * a, terms.Pickup, 2 * b, other.Pickup);
                LoadBothWays(2 * a, terms.Pickup, 2 * b + 1, other.Dropoff);
                LoadBothWays(2 * a + 1, terms.Dropoff, 2 * b, other.Pickup);
                LoadBothWays(2 * a + 1, terms.Dropoff, 2 * b + 1, other.Dropoff);
            }
        }

        WorkBackward(lattice.Nodes, group.Size);
    }

    private void LoadBothWays(int stop, int place, int otherStop, int otherPlace)
    {
        _legs[stop * _stops + otherStop] = _cache.Between(place, otherPlace);
        _legs[otherStop * _stops + stop] = _cache.Between(otherPlace, place);
    }

    private void WorkBackward(OrderLattice.Node[] nodes, int size)
    {
        var toGo = _toGo.AsSpan(0, nodes.Length);
        toGo.Fill(double.PositiveInfinity);
        toGo[^size..].Clear();
        for (var node = nodes.Length - 1; node >= size; node--)
        {
            var (rate, rest) = (_rates[nodes[node].Aboard], toGo[node]);
            foreach (var arc in nodes[node].Arcs)
            {
                var cost = rate.Over(_legs[arc.Leg]) + rest;
                toGo[arc.From] = double.MinNative(cost, toGo[arc.From]);
            }
        }
    }
}
