using System.Runtime.Intrinsics;

namespace RideGrains.Core.Travel.Patterns;

/// <summary>
/// Travel at one moment of the week. Places, paths and lengths are those of <see cref="Roads"/>. A path's time is a weighted sum
/// of its times under the speed patterns, with weights that change linearly from one hour to the next.
/// </summary>
internal sealed class BlendedTravel : ITravelModel
{
    private readonly IPatternTimes _times;
    private readonly WeeklyWeights _weights;
    private readonly int _hour;
    private readonly double _shareOfHour;
    private readonly double _maxHourlyFall;
    private readonly Vector512<double> _weightsAtHour;
    private readonly Vector512<double> _weightsNow;

    /// <param name="maxHourlyFall">The most seconds by which a leg may get quicker in an hour of the week.</param>
    public BlendedTravel(RoadTravel roads, IPatternTimes times, WeeklyWeights weights, double hourOfWeek, double maxHourlyFall)
    {
        Roads = roads;
        _times = times;
        _weights = weights;
        _hour = (int)hourOfWeek;
        _shareOfHour = hourOfWeek - _hour;
        _maxHourlyFall = maxHourlyFall;
        _weightsAtHour = weights[_hour];
        _weightsNow = Vector512.Lerp(_weightsAtHour, weights[_hour + 1], Vector512.Create(_shareOfHour));
    }

    public RoadTravel Roads { get; }

    /// <summary>No leg takes less than this share of its usual time. Only a large network needs it above zero.</summary>
    public double LeastRatio => _times is AreaRatios areas ? Vector512.Dot(_weightsNow, areas.LeastRatios) : 0;

    public Place? Snap(GeoPoint point) => Roads.Snap(point);

    Place? ITravelModel.SnapDropoff(GeoPoint point) => ((ITravelModel)Roads).SnapDropoff(point);

    Place? ITravelModel.Locate(GeoPoint point) => ((ITravelModel)Roads).Locate(point);

    public Leg Between(Place origin, Place destination)
    {
        var from = Roads.NodeOf(origin);
        var to = Roads.NodeOf(destination);
        var cost = Roads.Cost(from, to);
        return cost >= PathCost.Unreachable ? Leg.Unreachable : new Leg(PathCost.Metres(cost), SecondsBetween(from, to, cost));
    }

    public Place TurnPoint(Place origin, Place destination, double seconds)
    {
        var start = Roads.NodeOf(origin);
        var walk = new PathWalk(Roads, start, Roads.NodeOf(destination));
        var wholeCost = walk.CostLeft;
        var driven = 0.0;
        while (driven < seconds - RoadTravel.TurnSlackSeconds && walk.TryAdvance())
        {
            driven = SecondsBetween(start, walk.Node, wholeCost - walk.CostLeft);
        }

        return Roads.Network.PlaceOf(walk.Node);
    }

    public IReadOnlyList<GeoPoint> Path(Place origin, Place destination) => Roads.Path(origin, destination);

    /// <summary>
    /// A cab never overtakes one that left earlier. Since weights are linear between hours, only those that left on the hour
    /// need checking, back to where even the greatest weights could not make one late enough. It binds only on very long legs.
    /// </summary>
    private double SecondsBetween(int origin, int destination, long usualCost)
    {
        var times = _times.Between(origin, destination, usualCost);
        var headStart = _shareOfHour * _maxHourlyFall;
        var seconds = Math.Max(Vector512.Dot(_weightsNow, times), Vector512.Dot(_weightsAtHour, times) - headStart);

        var slowestEver = _weights.GreatestTotal * Greatest(times);
        for (var hoursBack = 1; slowestEver - headStart - hoursBack * _maxHourlyFall > seconds; hoursBack++)
        {
            var earlier = Vector512.Dot(_weights[_hour - hoursBack], times);
            seconds = Math.Max(seconds, earlier - headStart - hoursBack * _maxHourlyFall);
        }

        return seconds;
    }

    private static double Greatest(Vector512<double> lanes)
    {
        var four = Vector256.MaxNative(lanes.GetLower(), lanes.GetUpper());
        var two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }
}
