namespace RideGrains.Core.Travel;

/// <summary>Travel in any city without a map: the great-circle distance, stretched, at one speed.</summary>
/// <param name="Circuity">Road distance per unit of great-circle distance.</param>
public sealed record StraightLineTravel(double Circuity = 1.3, double SpeedKmh = 20) : ITravelModel
{
    public Place? Snap(GeoPoint point) => point.IsValid() ? new Place(point) : null;

    public Leg Between(Place origin, Place destination)
    {
        var metres = origin.Point.MetresTo(destination.Point) * Circuity;
        return new Leg(metres, metres * 3.6 / SpeedKmh);
    }

    public Place TurnPoint(Place origin, Place destination, double seconds)
    {
        if (seconds <= 0)
        {
            return origin;
        }

        var share = seconds / Between(origin, destination).Seconds;
        if (share >= 1)
        {
            return destination;
        }

        // Exactly on the great circle, so that passing through this point adds no detour.
        var angle = origin.Point.MetresTo(destination.Point) / GeoPoint.EarthRadiusMetres;
        var (ax, ay, az) = Direction(origin.Point, Math.Sin((1 - share) * angle));
        var (bx, by, bz) = Direction(destination.Point, Math.Sin(share * angle));
        var lat = Math.Atan2(az + bz, double.Hypot(ax + bx, ay + by));
        var lon = Math.Atan2(ay + by, ax + bx);
        return new Place(new GeoPoint(double.RadiansToDegrees(lat), double.RadiansToDegrees(lon)));
    }

    public IReadOnlyList<GeoPoint> Path(Place origin, Place destination) => [origin.Point, destination.Point];

    /// <summary>The vector of this length from the centre of the Earth toward a point.</summary>
    internal static (double X, double Y, double Z) Direction(GeoPoint point, double length)
    {
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(point.Lat));
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(point.Lon));
        return (length * cosLat * cosLon, length * cosLat * sinLon, length * sinLat);
    }
}
