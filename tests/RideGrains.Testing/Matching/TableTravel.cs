using RideGrains.Core.Travel;

namespace RideGrains.Testing.Matching;

/// <summary>Travel by a given table, which may break the triangle inequality. Place i is at longitude i / 1000.</summary>
public sealed class TableTravel(Func<int, int, Leg> legOf) : ITravelModel
{
    public static GeoPoint PointOf(int node) => new(0, node / 1000.0);

    public Place? Snap(GeoPoint point) => new Place(point, (int)Math.Round(point.Lon * 1000));

    public Leg Between(Place origin, Place destination) =>
        origin.Node == destination.Node ? default : legOf(origin.Node, destination.Node);

    public Place TurnPoint(Place origin, Place destination, double seconds) => seconds <= 0 ? origin : destination;

    public IReadOnlyList<GeoPoint> Path(Place origin, Place destination) => [origin.Point, destination.Point];
}
