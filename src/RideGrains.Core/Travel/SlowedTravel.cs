namespace RideGrains.Core.Travel;

/// <summary>Another model's places, paths and lengths, with every time multiplied.</summary>
internal sealed record SlowedTravel(ITravelModel Original, double Factor) : ITravelModel
{
    public Place? Snap(GeoPoint point) => Original.Snap(point);

    Place? ITravelModel.SnapDropoff(GeoPoint point) => Original.SnapDropoff(point);

    Place? ITravelModel.Locate(GeoPoint point) => Original.Locate(point);

    public Leg Between(Place origin, Place destination)
    {
        var leg = Original.Between(origin, destination);
        return leg with { Seconds = leg.Seconds * Factor };
    }

    public Place TurnPoint(Place origin, Place destination, double seconds) =>
        Original.TurnPoint(origin, destination, seconds / Factor);

    public IReadOnlyList<GeoPoint> Path(Place origin, Place destination) => Original.Path(origin, destination);
}
