namespace RideGrains.Core.Travel;

/// <summary>Follows the best path between two nodes, a road at a time. An unreachable destination gives no roads.</summary>
internal struct PathWalk(RoadTravel travel, int origin, int destination)
{
    /// <summary>The node reached so far.</summary>
    public int Node { get; private set; } = origin;

    /// <summary>The index of the road that led to <see cref="Node"/>.</summary>
    public int Road { get; private set; } = -1;

    /// <summary>The <see cref="PathCost"/> from <see cref="Node"/> to the destination.</summary>
    public long CostLeft { get; private set; } = travel.Cost(origin, destination);

    /// <summary>Drives one more road, unless the path has ended.</summary>
    public bool TryAdvance()
    {
        if (CostLeft is 0 or >= PathCost.Unreachable)
        {
            return false;
        }

        var arc = NextArc();
        Node = arc.Node;
        Road = arc.Road;
        CostLeft -= arc.Cost;
        return true;
    }

    /// <summary>The first road of the best path. It depends on nothing already driven, so a cab never changes its mind.</summary>
    private readonly Arc NextArc()
    {
        var arcs = travel.Network.Leaving[Node];
        foreach (var arc in arcs[..^1])
        {
            if (arc.Cost + travel.Cost(arc.Node, destination) == CostLeft)
            {
                return arc;
            }
        }

        return arcs[^1];
    }
}
