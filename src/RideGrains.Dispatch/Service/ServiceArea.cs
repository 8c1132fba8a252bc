using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Service;

/// <summary>A part of the map, and the hours in which it is served.</summary>
/// <param name="Name">For riders.</param>
public sealed record ServiceArea(string Id, string Name, IAreaShape Shape, OpeningHours Hours);

/// <summary>Polygons with holes. Immutable and safe to share between threads.</summary>
public interface IAreaShape
{
    /// <summary>For each polygon its closed outer ring, anticlockwise, and then those of its holes, clockwise.</summary>
    IReadOnlyList<GeoPoint[][]> Polygons { get; }

    /// <summary>A point on a border is inside.</summary>
    bool Holds(GeoPoint point);
}
