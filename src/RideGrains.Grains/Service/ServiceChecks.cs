using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Service;
using static System.FormattableString;

namespace RideGrains.Grains.Service;

/// <summary>Words the refusals of service areas, hours and fixed stops. A check gives null when all is well.</summary>
internal static class ServiceChecks
{
    public static Refusal? CheckArea(City city, Trip trip)
    {
        if (city.Areas.Cover(trip.Pickup) && city.Areas.Cover(trip.Dropoff))
        {
            return null;
        }

        var field = city.Areas.Cover(trip.Pickup) ? "dropoff" : "pickup";
        return Refusals.Unservable("outside_area", field, $"{field} is outside the service area.");
    }

    /// <param name="pickupAt">Now, or when the window of a ride that is booked ahead opens.</param>
    public static Refusal? CheckHours(City city, Trip trip, DateTimeOffset pickupAt)
    {
        if (city.Areas.AreOpen(trip.Pickup, trip.Dropoff, pickupAt))
        {
            return null;
        }

        var field = city.Areas.AreOpen(trip.Pickup, trip.Pickup, pickupAt) ? "dropoff" : "pickup";
        var opening = city.Areas.NextOpening(trip.Pickup, trip.Dropoff, pickupAt);
        var next = opening is { } time ? $"This trip is next served from {Show(time)}" : "This trip is not served within a year";
        var refusal = Refusals.Unservable("outside_hours", field, $"{field} has no service on {Show(pickupAt)}. {next}.");
        return refusal with { NextOpening = opening };

        string Show(DateTimeOffset moment) =>
            Invariant($"{TimeZoneInfo.ConvertTime(moment, city.TimeZone):ddd yyyy-MM-dd HH:mm}");
    }

    /// <summary>The stops that a trip is sent to, or why none will do.</summary>
    public static Result<Walks> ChooseStops(FixedStops stops, City city, Trip trip)
    {
        if (stops.Best(trip, city.Travel) is not { } walks)
        {
            var field = stops.Near(trip.Pickup, trip.Wheelchairs > 0).Length == 0 ? "pickup" : "dropoff";
            var kind = trip.Wheelchairs > 0 ? "stop for wheelchairs" : "stop";
            return Refusals.Unservable(
                "no_stop_nearby",
                field,
                Invariant($"{field} has no {kind} within {stops.MaxWalkMetres} m.")
            );
        }

        return walks.Pickup.Stop == walks.Dropoff.Stop
            ? Refusals.Unservable("zero_length", "dropoff", "pickup and dropoff share their best stop, so walking is quicker.")
            : walks;
    }
}
