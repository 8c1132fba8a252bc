using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Cabs;

internal static class CabViews
{
    public static CabView ToView(this CabPlan plan, City city, DateTimeOffset now)
    {
        var (route, present) = (new Itinerary(city, plan), plan.At(now, city.Travel));
        return new CabView
        {
            Id = plan.Id,
            Version = plan.Version,
            OnDuty = plan.IsAvailable(),
            Seats = plan.Seats,
            SeatsTaken = plan.SeatsTaken(),
            Position = present.Anchor.Place.Point.ToPosition(),
            OdometerMetres = Math.Round(present.Anchor.OdometerMetres, 1),
            HeadTo = present.HeadTo?.Point.ToPosition(),
            Stops = plan
                .Stops.Select(
                    (stop, index) =>
                        new CabStop
                        {
                            Ride = stop.Ride,
                            Type = stop.Kind == StopKind.Pickup ? StopType.Pickup : StopType.Dropoff,
                            Position = route.Places[index + 1].Point.ToPosition(),
                            Seats = Math.Abs(route.Load[index + 1] - route.Load[index]),
                            Eta = route.Waypoint(index + 1).Time,
                        }
                )
                .ToArray(),
        };
    }

    /// <param name="plan">Anchored at the present.</param>
    public static CabMarker ToMarker(this CabPlan plan) =>
        new()
        {
            Id = plan.Id,
            Position = plan.Anchor.Place.Point.ToPosition(),
            Seats = plan.Seats,
            SeatsTaken = plan.SeatsTaken(),
            Stops = plan.Stops.Length,
        };

    /// <param name="plan">Anchored at the present.</param>
    public static Position[] ToPath(this CabPlan plan, City city)
    {
        var places = plan.HeadTo is { } headTo ? [plan.Anchor.Place, headTo] : new Itinerary(city, plan).Places;
        return
        [
            .. places
                .Zip(places.Skip(1), city.Travel.Path)
                .SelectMany(line => line.Skip(1))
                .Prepend(places[0].Point)
                .Select(point => point.ToPosition()),
        ];
    }
}
