using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Search;

/// <summary>
/// Finds a group's most profitable feasible stop order, by depth-first search under the bound of <see cref="GroupLegs"/>.
/// Of equal orders it takes the first, reading stops by ride id. For one thread.
/// </summary>
internal sealed class StopOrderSearch(MatchingProblem problem)
{
    /// <summary>The saving of a group that no order can serve.</summary>
    public const double Infeasible = double.NegativeInfinity;

    /// <summary>Orders whose profits differ by less than this many dollars are equal.</summary>
    public const double Tie = 1e-9;

    /// <summary>More dollars than rounding can move a saving.</summary>
    public const double Margin = 1e-6;

    private readonly RideRules _rules = problem.Rules;
    private readonly GroupLegs _legs = new(problem);
    private readonly PartialStopOrder _current = new(problem);
    private readonly int[] _bestOrder = new int[2 * problem.LargestGroup];
    private OrderLattice.Node[] _nodes = [];
    private double _best;
    private bool _found;

    /// <summary>The saving of the best order, or <see cref="Infeasible"/> when no order saves more than the floor.</summary>
    public double SavingOf(in Group group, double floor = Infeasible)
    {
        if (group.Size < 2)
        {
            return floor < 0 ? 0 : Infeasible;
        }

        if (problem.SeatsOf(group) > _rules.Capacity)
        {
            return Infeasible;
        }

        var lattice = OrderLattice.Of(group.Size);
        _nodes = lattice.Nodes;
        _legs.Load(group, lattice);
        _current.Begin(group);
        var credit = -_rules.Tariff.DriverPay(default);
        var leastCost = double.PositiveInfinity;
        for (var first = 0; first < group.Size; first++)
        {
            credit += problem.Terms[group[first]].Credit;
            leastCost = Math.Min(leastCost, _legs.CostToEnd(first));
        }

        // The bound is usually met, and a search that asks for that much walks straight to its answer.
        var justBelowBound = credit - leastCost - Margin;
        if (justBelowBound > floor && Search(group.Size, credit, justBelowBound))
        {
            return _best;
        }

        return Search(group.Size, credit, floor) ? _best : Infeasible;
    }

    /// <summary>The best route of a feasible group of two or more.</summary>
    public Route RouteOf(in Group group)
    {
        if (SavingOf(group) == Infeasible)
        {
            throw new InvalidOperationException($"No stop order serves the group {group}.");
        }

        var riders = Array.ConvertAll(group.Members.ToArray(), rider => problem.Riders[rider]);
        return Route.Along(problem.Batch, riders, _bestOrder.AsSpan(0, 2 * group.Size));
    }

    /// <summary>Whether some order saves more than the floor. The best such order is kept.</summary>
    private bool Search(int size, double credit, double floor)
    {
        _best = floor;
        _found = false;
        for (var first = 0; first < size; first++)
        {
            Visit(first, 0, default, credit);
        }

        return _found;
    }

    /// <param name="left">The group's credit, less what the order has spent on reaching this node.</param>
    private void Visit(int node, int position, Leg driven, double left)
    {
        ref readonly var here = ref _nodes[node];
        var couldWin = left - _legs.CostToEnd(node) > _best + Tie / 2;
        if (!couldWin || !_current.TryStop(position, here.Stop, driven, _legs))
        {
            return;
        }

        left -= _current.RefundBeyondRate(here.Stop);
        if (here.Next.Length == 0)
        {
            KeepIfBest(_current.Saving(driven));
        }

        foreach (var next in here.Next)
        {
            var leg = _legs.Between(here.Stop, _nodes[next].Stop);
            Visit(next, position + 1, driven + leg, left - _legs.CostOf(leg, _nodes[next].Aboard));
        }
    }

    private void KeepIfBest(double saving)
    {
        if (saving > _best + Tie)
        {
            _best = saving;
            _found = true;
            _current.Order.CopyTo(_bestOrder);
        }
    }
}
