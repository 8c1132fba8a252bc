using RideGrains.Core.Travel;

namespace RideGrains.Data.Tables;

/// <summary>The position of each row in a table of cabs or nodes.</summary>
internal sealed class PositionColumns(Table table)
{
    public static readonly Column Lat = new("lat", "latitude", "y");
    public static readonly Column Lon = new("lon", "longitude", "lng", "long", "x");

    private readonly int _lat = table.Require(Lat);
    private readonly int _lon = table.Require(Lon);

    public GeoPoint Read() => new(table.Number(_lat, -90, 90), table.Number(_lon, -180, 180));
}
