namespace RideGrains.Core.Travel;

/// <summary>
/// How cabs get about. Immutable and safe to share between threads. Legs may be asymmetric, and may break the
/// triangle inequality.
/// </summary>
public interface ITravelModel
{
    /// <summary>The place that serves a point, or null when none is near enough.</summary>
    Place? Snap(GeoPoint point);

    /// <summary>As <see cref="Snap"/>, for the end of a ride. See <see cref="MeetingPoint"/>.</summary>
    internal Place? SnapDropoff(GeoPoint point) => Snap(point);

    /// <summary>The place of a cab at a point, even on a motorway or in a tunnel. Null when none is near enough.</summary>
    internal Place? Locate(GeoPoint point) => Snap(point);

    /// <summary>
    /// The fastest way, the shortest among equally fast ones, or <see cref="Leg.Unreachable"/>. Where times change by the hour,
    /// it is the way that is usually fastest.
    /// </summary>
    Leg Between(Place origin, Place destination);

    /// <summary>The first place at which a cab can turn once it has driven this long toward the destination.</summary>
    Place TurnPoint(Place origin, Place destination, double seconds);

    /// <summary>The line that a cab follows, both ends included, for drawing.</summary>
    IReadOnlyList<GeoPoint> Path(Place origin, Place destination);
}
