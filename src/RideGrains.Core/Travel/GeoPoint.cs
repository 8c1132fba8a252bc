namespace RideGrains.Core.Travel;

/// <summary>A position in WGS 84 degrees.</summary>
public readonly record struct GeoPoint(double Lat, double Lon)
{
    internal const double EarthRadiusMetres = 6_371_008.8;
    internal const double MetresPerDegree = EarthRadiusMetres * Math.PI / 180;

    /// <summary>False for NaN and for values outside ±90 and ±180.</summary>
    public bool IsValid() => Math.Abs(Lat) <= 90 && Math.Abs(Lon) <= 180;

    /// <summary>The great-circle distance, by the haversine formula.</summary>
    public double MetresTo(GeoPoint other)
    {
        var north = Math.Sin(double.DegreesToRadians(other.Lat - Lat) / 2);
        var east = Math.Sin(double.DegreesToRadians(other.Lon - Lon) / 2);
        var shrink = Math.Cos(double.DegreesToRadians(Lat)) * Math.Cos(double.DegreesToRadians(other.Lat));
        return 2 * EarthRadiusMetres * Math.Asin(Math.Min(1, Math.Sqrt(north * north + shrink * east * east)));
    }
}
