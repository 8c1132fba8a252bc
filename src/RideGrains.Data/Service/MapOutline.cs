using NetTopologySuite.Algorithm.Hull;
using NetTopologySuite.Geometries;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Service;

namespace RideGrains.Data.Service;

/// <summary>One polygon around all the roads of a map.</summary>
public static class MapOutline
{
    /// <summary>About 100 m. Points are moved to a grid this fine, and the outline is then widened by as much.</summary>
    private const double CellDegrees = 0.001;

    /// <summary>The outline follows a bay that is wider than about a kilometre.</summary>
    private const double LongestEdgeDegrees = 0.01;

    /// <param name="points">At least one.</param>
    public static IAreaShape Around(IEnumerable<GeoPoint> points)
    {
        var cells = points.Select(point => (X: OnGrid(point.Lon), Y: OnGrid(point.Lat))).Distinct();
        var corners = new MultiPoint([.. cells.Select(cell => new Point(cell.X, cell.Y))]);
        var hull = ConcaveHull.ConcaveHullByLength(corners, LongestEdgeDegrees);
        var widened = (hull.IsEmpty ? corners.ConvexHull() : hull).Buffer(CellDegrees, quadrantSegments: 2);
        return new AreaShape([(Polygon)widened]);
    }

    private static double OnGrid(double degrees) => Math.Round(degrees / CellDegrees) * CellDegrees;
}
