using System.Globalization;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch;

/// <summary>
/// Square zones that cover the globe, so no city needs an origin. A zone's id is its row and column, such as
/// <c>2265_-3118</c>. Rows share their column width in bands of about a degree, which keeps a city's grid aligned.
/// </summary>
public sealed class GridZones(double sizeMetres = 2000) : IZoneMap
{
    private readonly double _height = sizeMetres / GeoPoint.MetresPerDegree;
    private readonly double _rowsPerBand = Math.Ceiling(GeoPoint.MetresPerDegree / sizeMetres);

    public string ZoneOf(GeoPoint point)
    {
        var row = (int)Math.Floor(point.Lat / _height);
        return Name(row, (int)Math.Floor(point.Lon / Width(row)));
    }

    public IReadOnlyList<string> Neighbours(string zone, double reachMetres)
    {
        if (!TryParse(zone, out var row, out var column) || reachMetres <= 0)
        {
            return [];
        }

        // A zone exactly at the reach is outside it, whichever way the division rounds.
        var reach = reachMetres / sizeMetres - 1e-6;
        var rows = (int)Math.Ceiling(reach);
        var found = new List<string>();
        for (var other = row - rows; other <= row + rows; other++)
        {
            var rowsBetween = Math.Max(0, Math.Abs(other - row) - 1);
            var sideways = Math.Sqrt(reach * reach - rowsBetween * rowsBetween);
            var scale = Width(row) / Width(other);
            var last = (int)Math.Floor((column + 1 + sideways) * scale);
            for (var candidate = (int)Math.Floor((column - sideways) * scale); candidate <= last; candidate++)
            {
                found.Add(Name(other, candidate));
            }

            found.AddRange(
                AcrossMeridian(other, West(row, column) - sideways * Width(row), East(row, column) + sideways * Width(row))
            );
        }

        return [.. found.Where(name => name != zone).Distinct().Order(StringComparer.Ordinal)];
    }

    public IReadOnlyList<IReadOnlyList<GeoPoint>> Outline(string zone)
    {
        if (!TryParse(zone, out var row, out var column))
        {
            return [];
        }

        GeoPoint Corner(int north, int east) => new((row + north) * _height, West(row, column + east));
        return
        [
            [Corner(0, 0), Corner(0, 1), Corner(1, 1), Corner(1, 0), Corner(0, 0)],
        ];
    }

    /// <summary>The zones of a row that a span of longitudes comes to beyond 180° east or west.</summary>
    private IEnumerable<string> AcrossMeridian(int row, double west, double east) =>
        Between(row, -180, east - 360).Concat(Between(row, west + 360, 180));

    private IEnumerable<string> Between(int row, double west, double east)
    {
        var first = (int)Math.Floor(Math.Max(west, -180) / Width(row));
        var last = (int)Math.Floor(Math.Min(east, 180) / Width(row));
        return west > east ? [] : Enumerable.Range(first, last - first + 1).Select(column => Name(row, column));
    }

    /// <summary>The zones at either end of a row stop at the 180th meridian.</summary>
    private double West(int row, int column) => Math.Clamp(column * Width(row), -180, 180);

    private double East(int row, int column) => West(row, column + 1);

    private double Width(int row)
    {
        var bandLatitude = (Math.Floor(row / _rowsPerBand) + 0.5) * _rowsPerBand * _height;
        return _height / Math.Max(0.05, Math.Cos(double.DegreesToRadians(bandLatitude)));
    }

    private static string Name(int row, int column) => string.Create(CultureInfo.InvariantCulture, $"{row}_{column}");

    private static bool TryParse(string zone, out int row, out int column)
    {
        row = 0;
        column = 0;
        return zone.Split('_') is [var first, var second]
            && int.TryParse(first, CultureInfo.InvariantCulture, out row)
            && int.TryParse(second, CultureInfo.InvariantCulture, out column);
    }
}
