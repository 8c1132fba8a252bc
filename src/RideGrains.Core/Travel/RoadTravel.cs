using RideGrains.Core.Travel.Transit;

namespace RideGrains.Core.Travel;

/// <summary>Travel along the fastest directed path of a road network, exact to a tenth of a second and of a metre.</summary>
public sealed class RoadTravel : ITravelModel
{
    public const double DefaultSnapMetres = 250;

    /// <summary>The most nodes in a table of all pairs, which then takes 200 MB.</summary>
    internal const int MaxTableNodes = 5000;
    internal const long MaxPathBytes = 1L << 30;

    private readonly PointIndex _index;
    private readonly IPathCosts _costs;

    /// <summary>Works out the best paths, on all cores.</summary>
    /// <param name="snapMetres">How far from its nearest node a point may lie.</param>
    public RoadTravel(RoadNetwork network, double snapMetres = DefaultSnapMetres)
        : this(network, BuildCosts(network), snapMetres) { }

    internal RoadTravel(RoadNetwork network, IPathCosts costs, double snapMetres)
    {
        Network = network;
        SnapMetres = snapMetres;
        Table = costs as PathTable;
        _costs = costs;
        _index = new PointIndex(network.Nodes);
    }

    public RoadNetwork Network { get; }

    public double SnapMetres { get; }

    /// <summary>The table of all pairs, or null when the network is too big for one.</summary>
    internal PathTable? Table { get; }

    public Place? Snap(GeoPoint point) =>
        point.IsValid() && _index.Nearest(point, SnapMetres) is >= 0 and var node ? Network.PlaceOf(node) : null;

    public Leg Between(Place origin, Place destination) => PathCost.ToLeg(Cost(NodeOf(origin), NodeOf(destination)));

    public Place TurnPoint(Place origin, Place destination, double seconds)
    {
        var (node, goal) = (NodeOf(origin), NodeOf(destination));
        var whole = Cost(node, goal);
        var left = whole;
        while (left is > 0 and < PathCost.Unreachable && PathCost.Seconds(whole - left) < seconds - 1e-6)
        {
            var arc = NextArc(node, goal, left);
            (node, left) = (arc.Node, left - arc.Cost);
        }

        return Network.PlaceOf(node);
    }

    public IReadOnlyList<GeoPoint> Path(Place origin, Place destination)
    {
        var (node, goal) = (NodeOf(origin), NodeOf(destination));
        var left = Cost(node, goal);
        List<GeoPoint> line = [Network.Nodes[node]];
        while (left is > 0 and < PathCost.Unreachable)
        {
            var arc = NextArc(node, goal, left);
            (node, left) = (arc.Node, left - arc.Cost);
            line.AddRange(Network.Roads[arc.Road].Bends ?? []);
            line.Add(Network.Nodes[node]);
        }

        return line.Count > 1 ? line : [line[0], Network.Nodes[goal]];
    }

    internal static IPathCosts BuildCosts(RoadNetwork network) =>
        network.Nodes.Count <= MaxTableNodes
            ? PathTable.Build(network.Arriving)
            : TransitBuilder.Build(network, MaxTableNodes, MaxPathBytes);

    /// <summary>The node of a place. One that was stored under another network moves to the nearest node of this one.</summary>
    internal int NodeOf(Place place) => Network.Holds(place) ? place.Node : _index.Nearest(place.Point);

    /// <summary>The <see cref="PathCost"/> between two nodes.</summary>
    internal long Cost(int origin, int destination) =>
        Table is { } table ? table.Between(origin, destination) : _costs.Between(origin, destination);

    /// <summary>The first road of the best path. It depends on nothing already driven, so a cab never changes its mind.</summary>
    private Arc NextArc(int node, int goal, long left)
    {
        var arcs = Network.Leaving[node];
        foreach (var arc in arcs[..^1])
        {
            if (arc.Cost + Cost(arc.Node, goal) == left)
            {
                return arc;
            }
        }

        return arcs[^1];
    }
}
