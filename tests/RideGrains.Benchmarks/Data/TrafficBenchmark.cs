using RideGrains.Core.Travel;
using RideGrains.Data;
using RideGrains.Data.Fitting;
using RideGrains.Data.Roads;
using RideGrains.Data.Trips;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Data;

/// <summary>The processor time and the error of a fit, and what its traffic then costs beside fixed times.</summary>
internal static class TrafficBenchmark
{
    private const int GridSide = 317;
    private const int GridTrips = 50_000;
    private const double MetresPerSecond = 25 * Leg.MetresPerMile / 3600;

    public static Benchmark Command { get; } =
        new("traffic", "Fits the real day from 25 mph, and generated trips on 100,000 nodes.", _ => Run());

    private static void Run()
    {
        Measure.Header(
            "Network",
            "Trips",
            "Fit",
            "Error before",
            "After",
            "Load",
            "Memory",
            "One cost",
            "Turn point",
            "A moment"
        );
        var manhattan = NetworkFile.Read(Measure.DataPath("manhattan"));
        Report(
            "Manhattan",
            manhattan.WithSeconds([.. manhattan.Roads.Select(road => road.Leg.Metres / MetresPerSecond)]),
            RealDay
        );
        Report("Grid with avenues", StreetGrid.Of(GridSide, seed: 1, avenueEvery: 10, oneWayShare: 0.3), GeneratedDay);
    }

    private static void Report(string name, RoadNetwork network, Func<RoadTravel, PastTrips> tripsOn)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York");
        var map = new RoadTravel(network);
        var trips = tripsOn(map);
        var fit = Measure.Once(() => TrafficFit.Of(trips, map, name, zone));
        var path = Path.GetTempFileName();
        fit.Result.File.Write(path);

        var bytesBefore = GC.GetTotalMemory(forceFullCollection: true);
        var loaded = Measure.Once(() => TrafficLoader.Open(path, network, name, zone));
        var bytes = GC.GetTotalMemory(forceFullCollection: true) - bytesBefore;
        File.Delete(path);

        var traffic = loaded.Result;
        var moment = traffic.At(trips.HeldOut[0].Start);
        Measure.Row(
            name,
            $"{trips.Training.Length:N0}",
            Measure.Duration(fit.CpuSeconds),
            $"{fit.Result.Errors.Before:P1}",
            $"{fit.Result.Errors.After:P1}",
            Measure.Duration(loaded.CpuSeconds),
            $"{bytes / 1e6:F0} MB",
            BesideFixed((travel, trip) => travel.Between(trip.Pickup, trip.Dropoff).Seconds),
            BesideFixed((travel, trip) => travel.TurnPoint(trip.Pickup, trip.Dropoff, trip.Seconds / 2).Node),
            $"{Microseconds(trip => traffic.At(trip.Start).GetHashCode()):F2} µs"
        );

        string BesideFixed(Func<ITravelModel, PastTrip, double> ask) =>
            $"{Microseconds(trip => ask(moment, trip)):F2} µs ({Microseconds(trip => ask(traffic.Usual, trip)):F2})";

        double Microseconds(Func<PastTrip, double> ask) =>
            Measure.Median(() => trips.Training.Sum(ask)).CpuSeconds / trips.Training.Length * 1e6;
    }

    private static PastTrips RealDay(RoadTravel map)
    {
        var options = new TripOptions
        {
            ReadsDurations = true,
            TimeZone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York"),
        };
        return PastTrips.Read(new TripSource([Measure.DataPath("trips/yellow_2015-12-01_day.csv.gz")], options), map);
    }

    /// <summary>Trips of up to 4 km each way, at twice the map's time give or take 30%, and by day more in the north.</summary>
    private static PastTrips GeneratedDay(RoadTravel map)
    {
        const int reach = 40;
        var random = new Random(1);
        List<PastTrip> trips = [];
        while (trips.Count < GridTrips)
        {
            var row = random.Next(reach, GridSide - reach);
            var pickup = map.Network.PlaceOf(row * GridSide + random.Next(reach, GridSide - reach));
            var dropoff = map.Network.PlaceOf(pickup.Node + random.Next(-reach, reach) * GridSide + random.Next(-reach, reach));
            var hour = 24 * random.NextDouble();
            var jam = Math.Pow(Math.Sin(Math.PI * hour / 24), 2) * 3 * row / GridSide;
            var leg = map.Between(pickup, dropoff);
            if (leg.IsReachable() && pickup != dropoff)
            {
                var seconds = leg.Seconds * (2 + jam) * (0.7 + 0.6 * random.NextDouble());
                trips.Add(new PastTrip(DateTimeOffset.UnixEpoch.AddHours(hour), pickup, dropoff, seconds));
            }
        }

        return PastTrips.Split(trips, onlyZones: false, seed: 1);
    }
}
