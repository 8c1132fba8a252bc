using RideGrains.Core.Travel;

namespace RideGrains.Data.Tables;

/// <summary>The position of each row in a table of cabs, nodes or stops.</summary>
internal sealed class PositionColumns(Table table)
{
    public static readonly Column Lat = new("lat", "latitude", "y", "start_lat", "start_latitude", "stop_lat");
    public static readonly Column Lon = new("lon", "longitude", "lng", "long", "x", "start_lon", "start_longitude", "stop_lon");

    private readonly int _lat = table.Require(Lat);
    private readonly int _lon = table.Require(Lon);

    /// <summary>Whether a point lies where there are no roads, and would not with its two numbers exchanged.</summary>
    public static bool LooksSwapped(GeoPoint point) => !HasRoads(point.Lat) && HasRoads(point.Lon) && Math.Abs(point.Lat) <= 180;

    public GeoPoint Read()
    {
        var lon = table.Number(_lon, -180, 180);
        var hasLat = table.TryNumber(_lat, -180, 180, out var lat);
        if (hasLat && LooksSwapped(new GeoPoint(lat, lon)))
        {
            throw table.Error($"latitude and longitude look swapped: the latitude is {table[_lat]}.");
        }

        return new GeoPoint(table.Number(_lat, -90, 90), lon);
    }

    private static bool HasRoads(double latitude) => latitude is > -60 and < 80;
}
