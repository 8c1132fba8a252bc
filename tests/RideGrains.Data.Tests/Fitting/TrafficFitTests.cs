using RideGrains.Core.Travel;
using RideGrains.Data.Fitting;
using RideGrains.Data.Roads;
using RideGrains.Data.Trips;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Data.Tests.Fitting;

/// <summary>
/// In the generated city every road takes twice the map's time, and from 07:00 to 11:00 those of the north take four times it.
/// Trips come from one Tuesday, between 06:00 and 20:00, and vary by 20%. One in thirty took five times as long.
/// </summary>
public sealed class TrafficFitTests : FileTests
{
    private const int Side = 24;
    private const int South = 1;
    private const int North = 17;

    private static readonly TimeZoneInfo Tokyo = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo");
    private static readonly DateTimeOffset Tuesday = new(2026, 3, 3, 0, 0, 0, TimeSpan.FromHours(9));
    private static readonly RoadTravel Map = new(StreetGrid.Of(Side, seed: 1));
    private static readonly Lazy<PastTrips> Generated = new(Generate);
    private static readonly Lazy<TrafficFit> Fit = new(() => TrafficFit.Of(Generated.Value, Map, "grid", Tokyo));

    [Theory]
    [InlineData(9, North, 4)]
    [InlineData(9, South, 2)]
    [InlineData(15, North, 2)]
    public void Fit_finds_where_and_when_roads_are_slow(int hour, int firstRow, double slowdown) =>
        Assert.InRange(Slowdown(firstRow, Tuesday.AddHours(hour)) / slowdown, 0.9, 1.1);

    [Theory]
    [InlineData(2 * 24 + 9, 4)]
    [InlineData(5 * 24 + 9, 4)]
    [InlineData(5 * 24 + 15, 2)]
    [InlineData(21, 2)]
    public void Hour_without_trips_leans_on_that_time_of_other_days_and_on_the_hours_around(int hour, double slowdown) =>
        Assert.InRange(Slowdown(North, Tuesday.AddHours(hour)) / slowdown, 0.8, 1.2);

    [Fact]
    public void Reported_error_is_that_of_the_written_file_on_trips_that_the_fit_never_saw()
    {
        var traffic = Load();
        var scored = Generated.Value.HeldOut.Where(trip => trip.Seconds is >= 120 and <= 3600).ToList();

        var error = scored.Average(trip =>
            Math.Abs(traffic.At(trip.Start).Between(trip.Pickup, trip.Dropoff).Seconds - trip.Seconds) / trip.Seconds
        );

        Assert.Empty(scored.Intersect(Generated.Value.Training));
        Assert.Equal(error, Fit.Value.Errors.After, precision: 9);
        Assert.Equal(Enumerable.Range(6, 14), Fit.Value.Errors.ByHour.Select(hour => hour.Hour));
        Assert.InRange(traffic.Spread!.Value, 0.18, 0.24);
    }

    [Fact]
    public void Split_does_not_depend_on_the_order_of_trips()
    {
        PastTrip[] all = [.. Generated.Value.Training, .. Generated.Value.HeldOut];

        Assert.Equal(Generated.Value.HeldOut, PastTrips.Split(all, onlyZones: false, seed: 1).HeldOut);
    }

    [Fact]
    public void Durations_in_minutes_are_not_taken_for_seconds()
    {
        var rows = Enumerable.Range(0, 100).Select(row => $"2026-03-03 09:00,40.6,-74.1,40.601,-74.1,{row / 2 + 2}\n");
        var path = Write("time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,duration\n" + string.Concat(rows));

        AssertRefused(
            () => PastTrips.Read(Source(new TripOptions { ReadsDurations = true }, path), Map),
            "duration_minutes=NAME"
        );
    }

    [Fact]
    public void Real_day_is_fitted_within_a_fifth_from_25_mph_on_every_street()
    {
        const double metresPerSecond = 25 * Leg.MetresPerMile / 3600;
        var manhattan = NetworkFile.Read(RealData.PathOf("manhattan"));
        var map = new RoadTravel(manhattan.WithSeconds([.. manhattan.Roads.Select(road => road.Leg.Metres / metresPerSecond)]));
        var source = Source(new TripOptions { ReadsDurations = true }, RealData.PathOf("trips/yellow_2015-12-01_day.csv.gz"));

        var cancellation = TestContext.Current.CancellationToken;
        var trips = PastTrips.Read(source, map, cancellation);
        var errors = TrafficFit.Of(trips, map, "manhattan", TimeZoneInfo.Utc, cancellation: cancellation).Errors;

        Assert.InRange(errors.Before, 0.6, 0.7);
        Assert.InRange(errors.After, 0, 0.2);
        Assert.InRange(errors.MedianRatio, 0.98, 1.02);
    }

    private static PastTrips Generate()
    {
        var random = new Random(1);
        var network = Map.Network;
        var jamSeconds = network.Roads.Select(road => road.Leg.Seconds * (road.From / Side >= Side / 2 ? 2 : 1));
        var jammed = new RoadTravel(network.WithSeconds([.. jamSeconds]));
        List<PastTrip> trips = [];
        while (trips.Count < 30_000)
        {
            var start = Tuesday.AddHours(6 + 14 * random.NextDouble());
            var pickup = network.PlaceOf(random.Next(Side * Side));
            var dropoff = network.PlaceOf(random.Next(Side * Side));
            var truth = start.Hour is >= 7 and < 11 ? jammed : Map;
            var normal = Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
            var luck = Math.Exp(0.2 * normal) * (random.Next(30) == 0 ? 5 : 1);
            if (pickup != dropoff)
            {
                trips.Add(new PastTrip(start, pickup, dropoff, 2 * luck * truth.Between(pickup, dropoff).Seconds));
            }
        }

        return PastTrips.Split(trips, onlyZones: false, seed: 1);
    }

    private Traffic Load()
    {
        var path = Path.Combine(Folder, "traffic.json");
        Fit.Value.File.Write(path);
        return TrafficLoader.Open(path, Map.Network, "grid", Tokyo);
    }

    /// <summary>The mean over six streets that run from west to east.</summary>
    private double Slowdown(int firstRow, DateTimeOffset time)
    {
        var travel = Load().At(time);
        return Enumerable
            .Range(firstRow, 6)
            .Average(row =>
            {
                var west = Map.Network.PlaceOf(row * Side + 4);
                var east = Map.Network.PlaceOf(row * Side + Side - 5);
                return travel.Between(west, east).Seconds / Map.Between(west, east).Seconds;
            });
    }
}
