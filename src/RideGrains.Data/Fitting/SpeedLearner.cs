using System.Runtime.Intrinsics;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Data.Fitting;

/// <summary>
/// Moves road times and hour weights toward what trips took. The loss is Huber's, on the logarithm of estimated over real time:
/// a cab that waited while its rider shopped counts no more than one that was merely slow.
/// </summary>
internal sealed class SpeedLearner
{
    private const int TripsPerStep = 8192;

    /// <summary>
    /// How far like trips differ, as a logarithm. It weighs trips against priors; no larger error pulls harder.
    /// </summary>
    private const float TripDeviation = 0.25f;

    private readonly PastTrip[] _trips;
    private readonly double[] _hoursOfWeek;
    private readonly int[][] _paths;
    private readonly RoadTimes _roads;
    private readonly HourWeights _hours = new();
    private int _nextTrip;

    /// <param name="trips">In random order.</param>
    public SpeedLearner(PastTrip[] trips, WeekClock clock, RoadTimes roads)
    {
        _trips = trips;
        _hoursOfWeek = Array.ConvertAll(trips, trip => clock.HourOfWeek(trip.Start));
        _paths = new int[trips.Length][];
        _roads = roads;
    }

    /// <summary>Takes every trip to have followed its fastest path on these roads.</summary>
    public void Route(RoadTravel travel, CancellationToken cancellation)
    {
        var options = new ParallelOptions { CancellationToken = cancellation };
        Parallel.For(0, _trips.Length, options, trip => _paths[trip] = RoadsOf(_trips[trip], travel));
    }

    /// <summary>Learns from the next few trips, as if they stood for all.</summary>
    public void Step(float stepSize)
    {
        var count = Math.Min(TripsPerStep, _trips.Length);
        var importance = (float)_trips.Length / count / (TripDeviation * TripDeviation);
        for (var taken = 0; taken < count; taken++)
        {
            AddSlopes(_nextTrip, importance);
            _nextTrip = (_nextTrip + 1) % _trips.Length;
        }

        _roads.Learn(stepSize);
        _hours.Learn(stepSize);
    }

    /// <summary>Each road's time, averaged over the moments at which trips started.</summary>
    public double[] UsualSeconds()
    {
        var total = _hoursOfWeek.Aggregate(Vector256<float>.Zero, (sum, hour) => sum + _hours.At(hour));
        return Array.ConvertAll(_roads.Seconds, seconds => AsRoadTime(Vector256.Dot(seconds, total) / _trips.Length));
    }

    /// <summary>For each pattern, the seconds of each road.</summary>
    public double[][] Patterns() =>
        [.. Enumerable.Range(0, Lanes.Patterns).Select(lane => Array.ConvertAll(_roads.Seconds, road => AsRoadTime(road[lane])))];

    /// <summary>For each hour of the week, the weight of each pattern.</summary>
    public double[][] Weights() =>
        Array.ConvertAll(_hours.Weights, hour =>
            Enumerable.Range(0, Lanes.Patterns).Select(lane => Math.Round((double)hour[lane], 4)).ToArray()
        );

    private static double AsRoadTime(double seconds) => Math.Min(Road.MaxLength, Math.Round(seconds, 1));

    private static int[] RoadsOf(PastTrip trip, RoadTravel travel)
    {
        List<int> roads = new(capacity: 64);
        var walk = new PathWalk(travel, trip.Pickup.Node, trip.Dropoff.Node);
        while (walk.TryAdvance())
        {
            roads.Add(walk.Road);
        }

        return [.. roads];
    }

    private void AddSlopes(int trip, float importance)
    {
        var roadSeconds = _roads.Seconds;
        var seconds = Vector256<float>.Zero;
        foreach (var road in _paths[trip])
        {
            seconds += roadSeconds[road];
        }

        var weights = _hours.At(_hoursOfWeek[trip]);
        var estimate = Math.Max(0.1f, Vector256.Dot(weights, seconds));
        var error = MathF.Log(estimate / (float)_trips[trip].Seconds);
        var slope = importance * Math.Clamp(error, -TripDeviation, TripDeviation) / estimate;

        _hours.AddSlope(_hoursOfWeek[trip], slope * seconds);
        var roadSlopes = _roads.Slopes;
        foreach (var road in _paths[trip])
        {
            roadSlopes[road] += slope * weights;
        }
    }
}
