namespace RideGrains.Data.Roads;

/// <summary>
/// Finds where riders can get in and out. One node cannot serve for both at a junction with turn restrictions: if every road
/// led to it and from it, paths would pass through it and make the forbidden turns.
/// </summary>
/// <param name="nodes">A strongly connected graph, to which nodes and exits are added for drop-offs.</param>
internal sealed class MeetingPointFinder(RoadMap map, List<TurnNode> nodes)
{
    /// <summary>For a node, the drop-off node to which each road that reaches it is to lead as well.</summary>
    private readonly Dictionary<TurnNode, TurnNode> _dropoffNodes = [];

    public List<(TurnNode Pickup, TurnNode Dropoff)> Find()
    {
        // So the mouth of a one-way tunnel does not count: its rider would have to go through.
        var reachedByStreet = nodes.SelectMany(node => node.Exits).Where(AllowsRiders).Select(exit => exit.Target).ToHashSet();
        var junctions = nodes.GroupBy(node => node.MapNode).ToList();
        List<(TurnNode, TurnNode)> meetingPoints = [];
        foreach (var junction in junctions)
        {
            var pickup = junction
                .Where(node => reachedByStreet.Contains(node) && node.Exits.Exists(AllowsRiders))
                .MaxBy(node => node.Exits.Count);
            if (pickup is not null)
            {
                meetingPoints.Add((pickup, FindOrAddDropoffNode(pickup, junction)));
            }
        }

        nodes.ForEach(AddExitsToDropoffNodes);
        return meetingPoints;
    }

    /// <summary>The roads that both lists allow. Each leads to the target at which the restrictions of both hold.</summary>
    private static List<TurnLink> CommonExits(List<TurnLink> first, List<TurnLink> second)
    {
        List<TurnLink> common = [];
        foreach (var (one, other) in first.Join(second, exit => exit.Road, exit => exit.Road, (one, other) => (one, other)))
        {
            if (one.Target.Progress.IsSupersetOf(other.Target.Progress))
            {
                common.Add(one);
            }
            else if (other.Target.Progress.IsSupersetOf(one.Target.Progress))
            {
                common.Add(other);
            }
        }

        return common;
    }

    private bool AllowsRiders(TurnLink exit) => map.Roads[exit.Road].AllowsRiders;

    /// <summary>A node that stands for as many of a junction's nodes as have a way out in common.</summary>
    private TurnNode FindOrAddDropoffNode(TurnNode pickup, IEnumerable<TurnNode> junction)
    {
        List<TurnNode> merged = [pickup];
        var exits = pickup.Exits;
        foreach (var node in junction.Where(node => node != pickup))
        {
            var common = CommonExits(exits, node.Exits);
            if (common.Exists(AllowsRiders))
            {
                merged.Add(node);
                exits = common;
            }
        }

        var dropoff = merged.Find(node => node.Exits.SequenceEqual(exits));
        if (dropoff is null)
        {
            dropoff = new TurnNode(pickup.MapNode, merged.SelectMany(node => node.Progress).ToHashSet());
            dropoff.Exits.AddRange(exits);
            nodes.Add(dropoff);
        }

        foreach (var node in merged.Where(node => node != dropoff))
        {
            _dropoffNodes.Add(node, dropoff);
        }

        return dropoff;
    }

    private void AddExitsToDropoffNodes(TurnNode node)
    {
        var exits = node.Exits.FindAll(exit => _dropoffNodes.ContainsKey(exit.Target));
        node.Exits.AddRange(exits.Select(exit => exit with { Target = _dropoffNodes[exit.Target] }));
    }
}
