using RideGrains.Core.Travel;
using RideGrains.Data.Roads;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Data.Fitting;

/// <summary>
/// Travel times learnt from past trips. A trip shows only its ends, so the fit takes turns: it routes every trip at the usual
/// speeds so far, then learns speeds for those paths. The last paths are the ones that dispatch will use.
/// </summary>
public sealed record TrafficFit(TrafficFile File, HeldOutErrors Errors)
{
    /// <summary>In deviations of a prior. It falls to nothing by the last step.</summary>
    private const float FirstStepSize = 0.05f;

    private static readonly Effort Full = new(Turns: 6, StepsPerTurn: 400);

    /// <summary>For a network too big for a table, where routing and each step take far longer.</summary>
    private static readonly Effort Brief = new(Turns: 3, StepsPerTurn: 200);

    /// <param name="mapName">What a message will call the map when the file is used with another.</param>
    /// <param name="zone">The clock that hours of the week are counted on.</param>
    public static TrafficFit Of(
        PastTrips trips,
        RoadTravel map,
        string mapName,
        TimeZoneInfo zone,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var scored = HeldOutErrors.Scored(trips.HeldOut);
        var roads = new RoadTimes(map.Network, MedianPace(trips.Training, map), trips.OnlyZones);
        var learner = new SpeedLearner(trips.Training, new WeekClock(zone), roads);
        var usual = Learn(learner, map, progress, cancellation);
        var file = new TrafficFile
        {
            Map = MapIdentity.Of(map.Network, mapName),
            TimeZone = zone.Id,
            Spread = 0,
            Weights = learner.Weights(),
            UsualSeconds = [.. usual.Network.Roads.Select(road => road.Leg.Seconds)],
            Patterns = learner.Patterns(),
        };
        var errors = HeldOutErrors.Of(scored, map, file.ToTraffic(usual, zone), zone);
        return new TrafficFit(file with { Spread = Math.Round(errors.Spread, 4) }, errors);
    }

    /// <summary>Returns the roads at the usual speeds by which the trips were last routed.</summary>
    private static RoadTravel Learn(
        SpeedLearner learner,
        RoadTravel map,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var effort = map.Table is null ? Brief : Full;
        var steps = effort.Turns * effort.StepsPerTurn;
        var usual = map;
        learner.Route(map, cancellation);
        for (var step = 0; step < steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (step > 0 && step % effort.StepsPerTurn == 0)
            {
                usual = new RoadTravel(map.Network.WithSeconds(learner.UsualSeconds()), map.SnapMetres);
                learner.Route(usual, cancellation);
            }

            var shareDone = (float)step / steps;
            learner.Step(FirstStepSize * (1 - shareDone));
            progress?.Report(shareDone);
        }

        return usual;
    }

    private static double MedianPace(PastTrip[] trips, RoadTravel map) =>
        trips.Select(trip => trip.Seconds / map.Between(trip.Pickup, trip.Dropoff).Seconds).Order().ElementAt(trips.Length / 2);

    private sealed record Effort(int Turns, int StepsPerTurn);
}
