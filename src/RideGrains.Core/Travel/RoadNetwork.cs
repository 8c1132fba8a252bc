using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace RideGrains.Core.Travel;

/// <summary>The nodes at which cabs stop and turn, and the directed roads between them.</summary>
public sealed class RoadNetwork
{
    public const int MaxNodes = 500_000;
    public const int MaxRoads = 2_000_000;

    private readonly GeoPoint[] _nodes;
    private readonly Road[] _roads;

    /// <exception cref="BadInputException">A node or a road is not valid, or there are too many.</exception>
    public RoadNetwork(IEnumerable<GeoPoint> nodes, IEnumerable<Road> roads)
        : this(nodes, roads, meetingPoints: null) { }

    internal RoadNetwork(IEnumerable<GeoPoint> nodes, IEnumerable<Road> roads, MeetingPoint[]? meetingPoints)
    {
        MeetingPoints = meetingPoints;
        _nodes = [.. nodes];
        _roads = [.. roads];
        if (_nodes.Length > MaxNodes || _roads.Length > MaxRoads)
        {
            throw new BadInputException($"A road network can have at most {MaxNodes} nodes and {MaxRoads} roads.");
        }

        if (_nodes.Length == 0 || !Array.TrueForAll(_nodes, node => node.IsValid()))
        {
            throw new BadInputException("A road network needs at least one node, and a valid position for each.");
        }

        var bad = Array.FindIndex(_roads, road => !IsValid(road));
        if (bad >= 0)
        {
            throw new BadInputException($"Road {bad} must join two nodes, with a length and a time from 0 to a million.");
        }

        if (LongestPath(leg => leg.Metres) > PathCost.MaxMetres || LongestPath(leg => leg.Seconds) > PathCost.MaxSeconds)
        {
            throw new BadInputException(
                "The roads are too long in all. Are their lengths in metres, and their times in seconds?"
            );
        }

        Leaving = Adjacency.Leaving(_nodes.Length, _roads);
        Arriving = Adjacency.Arriving(_nodes.Length, _roads);
        Fingerprint = Hash();
    }

    public IReadOnlyList<GeoPoint> Nodes => _nodes;

    public IReadOnlyList<Road> Roads => _roads;

    /// <summary>A hash of everything that travel depends on, in hexadecimal. The shapes of roads do not count.</summary>
    public string Fingerprint { get; }

    /// <summary>Null when riders can get in and out at every node.</summary>
    internal MeetingPoint[]? MeetingPoints { get; }

    internal Adjacency Leaving { get; }

    internal Adjacency Arriving { get; }

    /// <summary>A line for each street, for drawing. A two-way street appears once.</summary>
    public IEnumerable<IReadOnlyList<GeoPoint>> Streets() =>
        _roads
            .DistinctBy(StreetOf)
            .Select(road => (IReadOnlyList<GeoPoint>)[_nodes[road.From], .. road.Bends ?? [], _nodes[road.To]]);

    /// <summary>The same map with another time for each road.</summary>
    internal RoadNetwork WithSeconds(IReadOnlyList<double> seconds) =>
        new(
            _nodes,
            _roads.Select((road, index) => road with { Leg = road.Leg with { Seconds = seconds[index] } }),
            MeetingPoints
        );

    internal Place PlaceOf(int node) => new(_nodes[node], node);

    /// <summary>False for a place that was snapped to another network, or to none.</summary>
    internal bool Holds(Place place) => (uint)place.Node < (uint)_nodes.Length && _nodes[place.Node] == place.Point;

    // By points, since a junction with turn restrictions has several nodes.
    private (GeoPoint, GeoPoint, int Bends) StreetOf(Road road)
    {
        var from = _nodes[road.From];
        var to = _nodes[road.To];
        var bends = road.Bends?.Count ?? 0;
        var isInOrder = (from.Lat, from.Lon).CompareTo((to.Lat, to.Lon)) <= 0;
        return isInOrder ? (from, to, bends) : (to, from, bends);
    }

    private bool IsValid(Road road) =>
        (uint)road.From < (uint)_nodes.Length
        && (uint)road.To < (uint)_nodes.Length
        && road.Leg is { Metres: >= 0 and <= Road.MaxLength, Seconds: >= 0 and <= Road.MaxLength };

    // A best path leaves each node at most once.
    private double LongestPath(Func<Leg, double> measure) =>
        _roads.AggregateBy(road => road.From, 0.0, (most, road) => Math.Max(most, measure(road.Leg))).Sum(pair => pair.Value);

    private string Hash()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(_nodes.AsSpan()));
        foreach (var road in _roads)
        {
            hash.AppendData(MemoryMarshal.AsBytes<long>([road.From, road.To, PathCost.Of(road.Leg)]));
        }

        hash.AppendData(MemoryMarshal.AsBytes(MeetingPoints.AsSpan()));
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);
    }
}
