using RideGrains.Core.Travel;

namespace RideGrains.Dispatch;

/// <summary>Divides the city among zones. Immutable and safe to share between threads.</summary>
public interface IZoneMap
{
    /// <summary>The zone that holds a point. Every point has one: outside all zones it is the nearest.</summary>
    string ZoneOf(GeoPoint point);

    /// <summary>The other zones that come closer than this to a zone, in ordinal order. None for an unknown zone.</summary>
    IReadOnlyList<string> Neighbours(string zone, double reachMetres);

    /// <summary>The closed outer ring of each part of a zone. None for an unknown zone.</summary>
    IReadOnlyList<IReadOnlyList<GeoPoint>> Outline(string zone);
}
