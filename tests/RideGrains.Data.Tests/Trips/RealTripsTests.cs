using System.Globalization;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Trips;
using RideGrains.Data.Zones;

namespace RideGrains.Data.Tests.Trips;

/// <summary>The publishers' own files. Expected values were read from them with other programs.</summary>
public class RealTripsTests
{
    [Fact]
    public void Every_row_of_the_evening_hour_is_a_request_or_is_counted()
    {
        var source = new TripSource([RealData.PathOf("trips/yellow_2015-12-01_1900-2000.csv")]);

        Assert.Equal(20_343, source.Admit(new RideRules(), TravelLoader.Open(RealData.PathOf("manhattan"))).Count());
        Assert.Equal(23_728 - 20_343, source.Skipped.Total);
        Assert.Equal(138, source.Skipped.Counts["zero_length"]);
    }

    [Theory]
    [InlineData("chicago_taxi_portal_ampm.csv", 31, 29, "2015-04-18 00:00:00", 41.946294536, -87.657341107)]
    [InlineData("foil2013_trip_data_11.csv", 500, 492, "2013-11-07 22:33:00", 40.766987, -73.9394)]
    [InlineData("green_tripdata_2015-01.csv", 99, 99, "2015-01-01 00:34:42", 40.754528045654297, -73.91363525390625)]
    [InlineData("green_tripdata_2016-01.csv", 98, 98, "2016-01-01 00:29:24", 40.680610656738281, -73.924278259277344)]
    [InlineData("yellow_tripdata_2009-01.csv", 98, 98, "2009-01-04 02:52:00", 40.721567, -73.993803)]
    [InlineData("yellow_tripdata_2014-01.csv", 98, 96, "2014-01-09 20:45:25", 40.736828, -73.982227)]
    [InlineData("yellow_tripdata_2016-01.csv", 99, 97, "2016-01-01 00:00:00", 40.734695434570313, -73.981842041015625)]
    public void Files_with_positions_are_read(string file, int rows, int usable, string time, double pickupLat, double dropoffLon)
    {
        var first = First(file, new TripOptions { Warn = Assert.Fail }, rows, usable, time);

        Assert.Equal((pickupLat, dropoffLon), (first.Pickup.Lat, first.Dropoff.Lon));
    }

    // The skipped rows name zone 264 or 265, "unknown" and "outside the city", which have no polygon.
    [Theory]
    [InlineData("yellow_tripdata_2016-08.csv", 99, 97, "2016-08-01 00:00:02", "239", "234")]
    [InlineData("green_tripdata_2025-11.parquet", 46_912, 46_253, "2025-11-01 00:34:48", "74", "42")]
    public void Files_with_zone_ids_are_placed(string file, int rows, int usable, string time, string from, string to)
    {
        var zones = ZoneFile.Read(RealData.PathOf("zones/taxi_zones.geojson"));
        var first = First(file, new TripOptions { Zones = () => zones, Warn = Assert.Fail }, rows, usable, time);

        Assert.Equal([from, to], new GeoPoint[] { first.Pickup, first.Dropoff }.Select(zones.ZoneOf));
    }

    private static Trip First(string file, TripOptions options, int rows, int usable, string time)
    {
        var source = new TripSource([RealData.PathOf($"dialects/{file}")], options);
        var trips = source.Read().ToList();

        Assert.Equal((rows, usable, rows - usable), (source.Rows, trips.Count, source.Skipped.Total));
        Assert.Equal(DateTime.Parse(time, CultureInfo.InvariantCulture), trips[0].Trip.Time.DateTime);
        Assert.All(trips, row => Assert.Equal(1, row.Trip.Seats));
        return trips[0].Trip;
    }
}
