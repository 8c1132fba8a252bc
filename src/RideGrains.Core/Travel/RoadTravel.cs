using RideGrains.Core.Travel.Patterns;
using RideGrains.Core.Travel.Transit;

namespace RideGrains.Core.Travel;

/// <summary>Travel along the fastest directed path of a road network, exact to a tenth of a second and of a metre.</summary>
public sealed class RoadTravel : ITravelModel
{
    public const double DefaultSnapMetres = 250;

    /// <summary>The most nodes in a table of all pairs, which then takes 200 MB.</summary>
    internal const int MaxTableNodes = 5000;
    internal const long MaxPathBytes = 1L << 30;

    /// <summary>A cab that is this close to a node in time counts as being there.</summary>
    internal const double TurnSlackSeconds = 1e-6;

    private readonly PointIndex _index;
    private readonly PointIndex _meetingPointIndex;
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
        var meetingPoints = network.MeetingPoints?.Select(meeting => network.Nodes[meeting.PickupNode]);
        _meetingPointIndex = meetingPoints is null ? _index : new PointIndex(meetingPoints);
    }

    public RoadNetwork Network { get; }

    public double SnapMetres { get; }

    /// <summary>The table of all pairs, or null when the network is too big for one.</summary>
    internal PathTable? Table { get; }

    public Place? Snap(GeoPoint point) => NearestMeetingPoint(point) is { } meeting ? Network.PlaceOf(meeting.PickupNode) : null;

    Place? ITravelModel.SnapDropoff(GeoPoint point) =>
        NearestMeetingPoint(point) is { } meeting ? Network.PlaceOf(meeting.DropoffNode) : null;

    Place? ITravelModel.Locate(GeoPoint point)
    {
        var node = NearestIn(_index, point);
        return node == PointIndex.None ? null : Network.PlaceOf(node);
    }

    public Leg Between(Place origin, Place destination) => PathCost.ToLeg(Cost(NodeOf(origin), NodeOf(destination)));

    public Place TurnPoint(Place origin, Place destination, double seconds)
    {
        var walk = new PathWalk(this, NodeOf(origin), NodeOf(destination));
        var wholeCost = walk.CostLeft;
        var driven = 0.0;
        while (driven < seconds - TurnSlackSeconds && walk.TryAdvance())
        {
            driven = PathCost.Seconds(wholeCost - walk.CostLeft);
        }

        return Network.PlaceOf(walk.Node);
    }

    public IReadOnlyList<GeoPoint> Path(Place origin, Place destination)
    {
        var goal = NodeOf(destination);
        var walk = new PathWalk(this, NodeOf(origin), goal);
        List<GeoPoint> line = [Network.Nodes[walk.Node]];
        while (walk.TryAdvance())
        {
            line.AddRange(Network.Roads[walk.Road].Bends ?? []);
            line.Add(Network.Nodes[walk.Node]);
        }

        return line.Count > 1 ? line : [line[0], Network.Nodes[goal]];
    }

    /// <summary>The roads that a model drives on, or null when it has none.</summary>
    internal static RoadTravel? Under(ITravelModel travel) =>
        travel switch
        {
            RoadTravel roads => roads,
            BlendedTravel blend => blend.Roads,
            SlowedTravel slowed => Under(slowed.Original),
            _ => null,
        };

    internal static IPathCosts BuildCosts(RoadNetwork network) =>
        network.Nodes.Count <= MaxTableNodes
            ? PathTable.Build(network.Arriving)
            : TransitBuilder.Build(network, MaxTableNodes, MaxPathBytes);

    /// <summary>The node of a place. One that was stored under another network moves to the nearest node of this one.</summary>
    internal int NodeOf(Place place) => Network.Holds(place) ? place.Node : _index.Nearest(place.Point);

    /// <summary>The <see cref="PathCost"/> between two nodes.</summary>
    internal long Cost(int origin, int destination) =>
        Table is { } table ? table.Between(origin, destination) : _costs.Between(origin, destination);

    private MeetingPoint? NearestMeetingPoint(GeoPoint point)
    {
        var nearest = NearestIn(_meetingPointIndex, point);
        if (nearest == PointIndex.None)
        {
            return null;
        }

        return Network.MeetingPoints?[nearest] ?? new MeetingPoint(nearest, nearest);
    }

    private int NearestIn(PointIndex index, GeoPoint point) =>
        point.IsValid() ? index.Nearest(point, SnapMetres) : PointIndex.None;
}
