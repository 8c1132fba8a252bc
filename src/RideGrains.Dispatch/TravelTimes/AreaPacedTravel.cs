using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.TravelTimes;

/// <summary>Another model, with each leg's time multiplied by the mean of the factors of the areas at its two ends.</summary>
internal sealed class AreaPacedTravel(ITravelModel original, Dictionary<long, double> factors) : ITravelModel
{
    public ITravelModel Original => original;

    /// <summary>No leg's time is multiplied by less.</summary>
    public double LeastFactor { get; } = factors.Values.Append(1).Min();

    public Place? Snap(GeoPoint point) => original.Snap(point);

    Place? ITravelModel.SnapDropoff(GeoPoint point) => original.SnapDropoff(point);

    Place? ITravelModel.Locate(GeoPoint point) => original.Locate(point);

    public Leg Between(Place origin, Place destination)
    {
        var leg = original.Between(origin, destination);
        return leg with { Seconds = leg.Seconds * Factor(origin, destination) };
    }

    public Place TurnPoint(Place origin, Place destination, double seconds) =>
        original.TurnPoint(origin, destination, seconds / Factor(origin, destination));

    public IReadOnlyList<GeoPoint> Path(Place origin, Place destination) => original.Path(origin, destination);

    private double Factor(Place origin, Place destination) => (FactorAt(origin) + FactorAt(destination)) / 2;

    private double FactorAt(Place place) => factors.GetValueOrDefault(PaceAreas.Of(place.Point), 1);
}
