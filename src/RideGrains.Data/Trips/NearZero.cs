using RideGrains.Core.Travel;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>
/// A receiver with no fix reports positions near (0, 0), which is open sea. But made-up towns lie there too, so such a position
/// is junk only in a file whose other trips are elsewhere.
/// </summary>
internal sealed class NearZero(Table table, int latColumn, int lonColumn)
{
    /// <summary>No land lies within this box.</summary>
    private const double Degrees = 4;

    private const int SampleRows = 1000;

    /// <summary>A made-up town may have a few stray rows, of up to this share.</summary>
    private const double StrayShare = 0.1;

    private bool? _areTripsElsewhere;

    public bool IsJunk(GeoPoint point) => IsNear(point.Lat, point.Lon) && (_areTripsElsewhere ??= AreTripsElsewhere());

    private static bool IsNear(double lat, double lon) => Math.Abs(lat) < Degrees && Math.Abs(lon) < Degrees;

    private bool AreTripsElsewhere()
    {
        var rows = 0;
        var elsewhere = 0;
        using var ahead = table.Reopen();
        while (rows < SampleRows && ahead.Advance())
        {
            var hasLat = ahead.TryNumber(latColumn, -90, 90, out var lat);
            var hasLon = ahead.TryNumber(lonColumn, -180, 180, out var lon);
            if (hasLat && hasLon && new GeoPoint(lat, lon) != default)
            {
                rows++;
                elsewhere += IsNear(lat, lon) ? 0 : 1;
            }
        }

        return elsewhere > StrayShare * rows;
    }
}
