using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Tests;

public class GridZonesTests
{
    /// <summary>The places lie on the equator, on the borders of latitude bands, and in all four quarters of the globe.</summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(40.75, -73.98)]
    [InlineData(41.3, -87.6)]
    [InlineData(-34.24, 151.2)]
    [InlineData(60.43, 24.9)]
    public void Points_within_the_reach_of_each_other_lie_in_neighbouring_zones_that_outline_them(double lat, double lon)
    {
        var (zones, random) = (new GridZones(), new Random(1));
        GeoPoint Near() => new(lat + 0.06 * (random.NextDouble() - 0.5), lon + 0.06 * (random.NextDouble() - 0.5));
        for (var trial = 0; trial < 2000; trial++)
        {
            var (a, b) = (Near(), Near());
            var (zone, ring) = (zones.ZoneOf(a), zones.Outline(zones.ZoneOf(a))[0]);
            Assert.InRange(a.Lat, ring[0].Lat, ring[2].Lat);
            Assert.InRange(a.Lon, ring[0].Lon, ring[2].Lon);
            Assert.True(a.MetresTo(b) > 1950 || zones.Neighbours(zone, 2000).Append(zone).Contains(zones.ZoneOf(b)));
        }
    }

    /// <summary>The two points are at most 1.9 km apart.</summary>
    [Theory]
    [InlineData(-16.8, 179.998, -179.998)]
    [InlineData(65, 179.97, -179.99)]
    [InlineData(0.001, 180, -179.984)]
    public void Zones_on_either_side_of_the_180th_meridian_are_neighbours(double lat, double westLon, double eastLon)
    {
        var zones = new GridZones();
        var west = zones.ZoneOf(new GeoPoint(lat, westLon));
        var east = zones.ZoneOf(new GeoPoint(lat, eastLon));

        Assert.Contains(east, zones.Neighbours(west, 2000));
        Assert.Contains(west, zones.Neighbours(east, 2000));
        Assert.All(zones.Outline(west)[0].Concat(zones.Outline(east)[0]), corner => Assert.True(corner.IsValid()));
    }
}
