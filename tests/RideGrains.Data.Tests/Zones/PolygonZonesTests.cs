using RideGrains.Core.Travel;
using RideGrains.Data.Zones;

namespace RideGrains.Data.Tests.Zones;

public sealed class PolygonZonesTests : FileTests
{
    // Squares on the equator, 0.01° (1,112 m) a side: 1 and 2 touch, and 3 has two parts, the nearer one square beyond 2.
    internal const string ThreeZones = """
        {"type":"FeatureCollection","features":[
         {"type":"Feature","properties":{"LocationID":1},"geometry":{"type":"Polygon","coordinates":
           [[[10,0],[10.01,0],[10.01,0.01],[10,0.01],[10,0]]]}},
         {"type":"Feature","id":"x","properties":{"location_id":"2"},"geometry":{"type":"Polygon","coordinates":
           [[[10.01,0],[10.02,0],[10.02,0.01],[10.01,0.01],[10.01,0]]]}},
         {"type":"Feature","id":3,"properties":null,"geometry":{"type":"MultiPolygon","coordinates":
           [[[[10.03,0],[10.04,0],[10.04,0.01],[10.03,0.01],[10.03,0]]]]}},
         {"type":"Feature","properties":{"LocationID":3.0},"geometry":{"type":"Polygon","coordinates":
           [[[10.05,0],[10.08,0],[10.08,0.01],[10.05,0.01],[10.05,0]]]}},
         {"type":"Feature","properties":{"LocationID":4},"geometry":null}]}
        """;

    private PolygonZones Zones => ZoneFile.Read(Write(ThreeZones));

    [Theory]
    [InlineData(0.005, 10.005, "1")]
    [InlineData(0.005, 10.015, "2")]
    [InlineData(0.005, 10.06, "3")]
    [InlineData(0.005, 10.024, "2")]
    [InlineData(0.005, 10.026, "3")]
    [InlineData(-40, -70, "1")]
    public void A_point_belongs_to_its_zone_or_the_nearest(double lat, double lon, string zone) =>
        Assert.Equal(zone, Zones.ZoneOf(new GeoPoint(lat, lon)));

    [Theory]
    [InlineData("2", 0, "")]
    [InlineData("2", 1100, "1")]
    [InlineData("2", 1120, "13")]
    [InlineData("3", 1120, "2")]
    [InlineData("9", 5000, "")]
    public void Neighbours_are_those_within_reach(string zone, double reach, string expected) =>
        Assert.Equal(expected, string.Concat(Zones.Neighbours(zone, reach)));

    [Fact]
    public void Draws_spread_over_the_parts_by_area()
    {
        var zones = Zones;
        var points = Enumerable.Range(0, 2000).Select(key => zones.Draw("3", new SeededDraws(1, $"{key}"))!.Value).ToList();

        Assert.Equal(2, zones.Outline("3").Count);
        Assert.All(points, point =>
            Assert.True(point is { Lat: > 0 and < 0.01, Lon: > 10.03 and < 10.04 or > 10.05 and < 10.08 })
        );
        Assert.InRange(points.Count(point => point.Lon < 10.045), 430, 570);
        Assert.Null(zones.Draw("4", new SeededDraws(1, "")));
    }

    [Theory]
    [InlineData("10.08", "980000", "EPSG:4326")]
    [InlineData("Polygon", "Poly", "GeoJSON")]
    [InlineData("null}]}", "nu", "line 10")]
    public void A_bad_file_is_refused_with_its_cause(string good, string bad, string cause)
    {
        var path = Write(ThreeZones.Replace(good, bad, StringComparison.Ordinal));
        AssertRefused(() => ZoneFile.Read(path), cause);
    }

    [Fact]
    public void Times_Square_is_in_its_taxi_zone()
    {
        var zones = ZoneFile.Read(RealData.PathOf("zones/taxi_zones.geojson"));

        Assert.Equal("230", zones.ZoneOf(new GeoPoint(40.7590, -73.9850)));
        Assert.Contains("161", zones.Neighbours("230", 50));
        Assert.All(zones.Ids, id => Assert.Equal(id, zones.ZoneOf(zones.Draw(id, new SeededDraws(1, id))!.Value)));
    }

    /// <summary>Two zones meet at the meridian, and the third is drawn across it.</summary>
    [Fact]
    public void Zones_at_the_180th_meridian_hold_their_points_and_are_neighbours()
    {
        static string Box(string id, string west, string east, string south, string north) =>
            $$$"""
                {"type":"Feature","properties":{"id":"{{{id}}}"},"geometry":{"type":"Polygon","coordinates":
                [[[{{{west}}},{{{south}}}],[{{{east}}},{{{south}}}],
                [{{{east}}},{{{north}}}],[{{{west}}},{{{north}}}],[{{{west}}},{{{south}}}]]]}}
                """;

        string[] features =
        [
            Box("west", "179.9", "180", "-17", "-16.9"),
            Box("east", "-180", "-179.9", "-17", "-16.9"),
            Box("across", "179.9", "-179.9", "-16.5", "-16.4"),
        ];
        var zones = ZoneFile.Read(Write($$"""{"type":"FeatureCollection","features":[{{string.Join(',', features)}}]}"""));

        Assert.Equal(["east"], zones.Neighbours("west", 1000));
        Assert.Equal("across", zones.ZoneOf(new GeoPoint(-16.45, -179.99)));
        Assert.Equal("east", zones.ZoneOf(new GeoPoint(-16.95, -179.99)));
        Assert.InRange(Math.Abs(zones.Draw("across", new SeededDraws(1, "a"))!.Value.Lon), 179.9, 180);
    }
}
