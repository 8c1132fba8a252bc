namespace RideGrains.Core.Travel;

/// <summary>A time for every road of a map, such as those of a night or of a rush hour, and the fastest paths under them.</summary>
/// <param name="Network">The map with these times.</param>
internal sealed record SpeedPattern(RoadNetwork Network, IPathCosts Costs)
{
    /// <summary>The time of each road, rounded as paths round it.</summary>
    public double[] RoadSeconds { get; } = [.. Network.Roads.Select(road => PathCost.Seconds(PathCost.Of(road.Leg)))];

    public double SecondsBetween(int origin, int destination) => PathCost.Seconds(Costs.Between(origin, destination));
}
