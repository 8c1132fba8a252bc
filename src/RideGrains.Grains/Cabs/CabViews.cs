using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Grains.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>A cab's plan as clients see it.</summary>
internal static class CabViews
{
    public static CabView ToView(this CabPlan plan, City city, DateTimeOffset now)
    {
        var itinerary = new Itinerary(city, plan);
        var present = plan.At(now, city);
        var odometer = Math.Max(present.Anchor.OdometerMetres, plan.Whereabouts.HighestOdometerMetres);
        return new CabView
        {
            Id = plan.Id,
            Version = plan.Version,
            OnDuty = plan.IsInService(),
            Seats = plan.Seats,
            SeatsTaken = plan.SeatsTaken(),
            Wheelchairs = plan.Wheelchairs,
            WheelchairsTaken = plan.WheelchairsTaken(),
            ShiftEndsAt = plan.ShiftEndsAt,
            Position = present.Anchor.Place.Point.ToPosition(),
            OdometerMetres = Math.Round(odometer, 1),
            HeadTo = present.HeadTo?.Point.ToPosition(),
            Stops = plan.Stops.Select(ToStop).ToArray(),
        };

        CabStop ToStop(Stop stop, int index) =>
            new()
            {
                Ride = stop.Ride,
                Type = stop.Kind == StopKind.Pickup ? StopType.Pickup : StopType.Dropoff,
                Position = plan.PlaceOf(stop).Point.ToPosition(),
                Seats = plan.PassengerOf(stop).Rider.Seats,
                Wheelchairs = plan.PassengerOf(stop).Rider.Wheelchairs,
                Eta = itinerary.Eta(index + 1),
                Name = plan.PassengerOf(stop).Booking.StopNameOf(stop.Kind),
                Note = plan.PassengerOf(stop).Booking.Note,
                PickupWindow = stop.Kind == StopKind.Pickup ? plan.PassengerOf(stop).Booking.Reservation?.ToWindow() : null,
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
            Wheelchairs = plan.Wheelchairs,
            WheelchairsTaken = plan.WheelchairsTaken(),
            ShiftEndsAt = plan.ShiftEndsAt,
            Stops = plan.Stops.Length,
        };

    /// <param name="plan">Anchored at the present.</param>
    public static Position[] ToPath(this CabPlan plan, City city)
    {
        var places = plan.HeadTo is { } headTo ? [plan.Anchor.Place, headTo] : new Itinerary(city, plan).Places;
        List<GeoPoint> line = [places[0].Point];
        for (var next = 1; next < places.Length; next++)
        {
            line.AddRange(city.Travel.Path(places[next - 1], places[next]).Skip(1));
        }

        return [.. line.Select(point => point.ToPosition())];
    }
}
