using RideGrains.Core.Matching;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Service;

/// <summary>The stops of a service, and the choice among them.</summary>
public sealed class FixedStops
{
    /// <summary>Only so many of the nearest stops are weighed at each end.</summary>
    private const int Candidates = 6;

    /// <summary>In order of latitude, so that those near a point are one range.</summary>
    private readonly FixedStop[] _stops;
    private readonly double[] _latitudes;

    public FixedStops(IEnumerable<FixedStop> stops, double maxWalkMetres)
    {
        _stops = [.. stops.OrderBy(stop => stop.Point.Lat)];
        _latitudes = Array.ConvertAll(_stops, stop => stop.Point.Lat);
        MaxWalkMetres = maxWalkMetres;
    }

    public IReadOnlyList<FixedStop> All => _stops;

    public double MaxWalkMetres { get; }

    /// <summary>The walks within the limit to the stops nearest to a point, the shortest first.</summary>
    public Walk[] Near(GeoPoint point, bool hasWheelchair)
    {
        var reachDegrees = MaxWalkMetres / GeoPoint.MetresPerDegree;
        var band = _stops[IndexNorthOf(point.Lat - reachDegrees)..IndexNorthOf(point.Lat + reachDegrees)];
        var walks = band.Where(stop => stop.TakesWheelchairs || !hasWheelchair)
            .Select(stop => new Walk(stop, point.MetresTo(stop.Point)))
            .Where(walk => walk.Metres <= MaxWalkMetres);
        return [.. walks.OrderBy(walk => walk.Metres).Take(Candidates)];
    }

    /// <summary>
    /// The stops that make a trip quickest from door to door. Both are the same when walking beats any ride. Null when an end has
    /// no stop within the limit.
    /// </summary>
    public Walks? Best(Trip trip, ITravelModel travel)
    {
        var atDropoff = Near(trip.Dropoff, trip.Wheelchairs > 0);
        var pairs = Near(trip.Pickup, trip.Wheelchairs > 0).SelectMany(_ => atDropoff, (first, last) => new Walks(first, last));
        return pairs.MinBy(walks => walks.Pickup.Seconds() + SecondsAboard(walks, travel) + walks.Dropoff.Seconds());
    }

    private static double SecondsAboard(Walks walks, ITravelModel travel)
    {
        if (travel.Snap(walks.Pickup.Stop.Point) is not { } from || travel.SnapDropoff(walks.Dropoff.Stop.Point) is not { } to)
        {
            return double.PositiveInfinity;
        }

        // No cab drives between two stops that share their place on the road, so that way is walked too.
        var onFoot = walks.Pickup with { Metres = walks.Pickup.Stop.Point.MetresTo(walks.Dropoff.Stop.Point) };
        return from.Point == to.Point ? onFoot.Seconds() : travel.Between(from, to).Seconds;
    }

    private int IndexNorthOf(double latitude)
    {
        var found = Array.BinarySearch(_latitudes, latitude);
        return found < 0 ? ~found : found;
    }
}
