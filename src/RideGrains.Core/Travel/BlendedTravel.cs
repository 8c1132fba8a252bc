namespace RideGrains.Core.Travel;

/// <summary>
/// Travel whose times are a weighted sum of the fastest times under a few <see cref="SpeedPattern"/>s of one map. Such a sum
/// keeps the triangle inequality. Places, paths and lengths are those of <see cref="Roads"/>, whatever the weights.
/// </summary>
/// <param name="weights">One for each pattern, none negative.</param>
internal sealed class BlendedTravel(RoadTravel roads, SpeedPattern[] patterns, double[] weights) : ITravelModel
{
    public RoadTravel Roads => roads;

    public IEnumerable<(SpeedPattern Pattern, double Weight)> Parts => patterns.Zip(weights);

    public Place? Snap(GeoPoint point) => roads.Snap(point);

    public Leg Between(Place origin, Place destination)
    {
        var from = roads.NodeOf(origin);
        var to = roads.NodeOf(destination);
        var cost = roads.Cost(from, to);
        return cost >= PathCost.Unreachable ? Leg.Unreachable : new Leg(PathCost.Metres(cost), SecondsBetween(from, to));
    }

    public Place TurnPoint(Place origin, Place destination, double seconds)
    {
        var start = roads.NodeOf(origin);
        var walk = new PathWalk(roads, start, roads.NodeOf(destination));
        var wanted = seconds - RoadTravel.TurnSlackSeconds;

        // No node is further from the start than along the roads walked, so most need no look into the tables.
        var walked = 0.0;
        while ((walked < wanted || SecondsBetween(start, walk.Node) < wanted) && walk.TryAdvance())
        {
            walked += SecondsOn(walk.Road);
        }

        return roads.Network.PlaceOf(walk.Node);
    }

    public IReadOnlyList<GeoPoint> Path(Place origin, Place destination) => roads.Path(origin, destination);

    public BlendedTravel Scaled(double factor) => new(roads, patterns, Array.ConvertAll(weights, weight => weight * factor));

    private double SecondsBetween(int origin, int destination)
    {
        var seconds = 0.0;
        for (var index = 0; index < patterns.Length; index++)
        {
            seconds += weights[index] * patterns[index].SecondsBetween(origin, destination);
        }

        return seconds;
    }

    private double SecondsOn(int road)
    {
        var seconds = 0.0;
        for (var index = 0; index < patterns.Length; index++)
        {
            seconds += weights[index] * patterns[index].RoadSeconds[road];
        }

        return seconds;
    }
}
