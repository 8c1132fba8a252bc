using RideGrains.Core.Travel;
using static System.FormattableString;

namespace RideGrains.Reports;

/// <summary>A square of a <see cref="MapGrid"/>, counted from its north-west corner.</summary>
public readonly record struct Square(int Column, int Row);

/// <summary>The part of the world that a map shows, cut into squares.</summary>
public sealed record MapGrid(GeoPoint NorthWest, double SquareMetres, int Columns, int Rows)
{
    private const double MetresPerDegree = 111_195;

    /// <summary>The share of the weight that may lie beyond each edge, so that a stray point does not shrink the rest.</summary>
    private const double OutlyingShare = 0.002;

    private const double LeastSquareMetres = 200;
    private const int FewestSquaresAcross = 10;
    private const int MostSquaresAcross = 40;

    private double MetresPerDegreeEast => MetresPerDegreeEastAt(NorthWest.Lat);

    /// <summary>A grid over nearly all of the points, the finer the greater their weight. There must be a point.</summary>
    public static MapGrid Around(IReadOnlyList<(GeoPoint Point, long Weight)> points)
    {
        // Longitudes count from that of a point in the city, which may lie across the 180th meridian.
        var meridian = points.MaxBy(point => point.Weight).Point.Lon;
        var (west, east) = Extent(points.Select(point => (DegreesEast(meridian, point.Point.Lon), point.Weight)));
        var (south, north) = Extent(points.Select(point => (point.Point.Lat, point.Weight)));
        var metresPerDegreeEast = MetresPerDegreeEastAt(north);
        var width = (east - west) * metresPerDegreeEast;
        var height = (north - south) * MetresPerDegree;

        var across = Math.Clamp(Math.Sqrt(points.Sum(point => point.Weight)), FewestSquaresAcross, MostSquaresAcross);
        var side = Axis.RoundStepFrom(Math.Max(LeastSquareMetres, Math.Max(width, height) / across));

        // Half a square of margin keeps the outermost points off the edge.
        var corner = new GeoPoint(north + side / 2 / MetresPerDegree, meridian + west - side / 2 / metresPerDegreeEast);
        return new MapGrid(corner, side, (int)Math.Ceiling(width / side) + 1, (int)Math.Ceiling(height / side) + 1);
    }

    /// <summary>It may be one that the grid does not hold.</summary>
    public Square SquareOf(GeoPoint point)
    {
        var (x, y) = Project(point);
        return new Square((int)Math.Floor(x), (int)Math.Floor(y));
    }

    public bool Holds(Square square) => square.Column >= 0 && square.Column < Columns && square.Row >= 0 && square.Row < Rows;

    /// <summary>The latitude and longitude of its middle.</summary>
    public string NameOf(Square square)
    {
        var lat = NorthWest.Lat - (square.Row + 0.5) * SquareMetres / MetresPerDegree;
        var lon = NorthWest.Lon + (square.Column + 0.5) * SquareMetres / MetresPerDegreeEast;
        return Invariant($"{lat:0.0000}, {DegreesEast(0, lon):0.0000}");
    }

    /// <summary>In squares east and south of the corner.</summary>
    internal (double X, double Y) Project(GeoPoint point)
    {
        var metresEast = DegreesEast(NorthWest.Lon, point.Lon) * MetresPerDegreeEast;
        var metresSouth = (NorthWest.Lat - point.Lat) * MetresPerDegree;
        return (metresEast / SquareMetres, metresSouth / SquareMetres);
    }

    private static double DegreesEast(double from, double to) => Math.IEEERemainder(to - from, 360);

    private static double MetresPerDegreeEastAt(double lat) =>
        MetresPerDegree * Math.Max(0.01, Math.Cos(double.DegreesToRadians(lat)));

    private static (double Least, double Most) Extent(IEnumerable<(double Value, long Weight)> values)
    {
        var rising = values.OrderBy(value => value.Value).ToList();
        var outlying = OutlyingShare * rising.Sum(value => value.Weight);
        return (FirstPast(rising, outlying), FirstPast(Enumerable.Reverse(rising), outlying));
    }

    private static double FirstPast(IEnumerable<(double Value, long Weight)> values, double weight)
    {
        var passed = 0L;
        foreach (var value in values)
        {
            passed += value.Weight;
            if (passed > weight)
            {
                return value.Value;
            }
        }

        throw new ArgumentException("A map needs a point with some weight.", nameof(values));
    }
}
