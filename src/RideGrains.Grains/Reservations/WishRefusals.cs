using System.Globalization;
using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Reservations;

namespace RideGrains.Grains.Reservations;

/// <summary>Why a trip cannot be booked for the time that it asks for.</summary>
internal static class WishRefusals
{
    /// <summary>Null when nothing is wrong that shows without a map.</summary>
    public static Refusal? Check(City city, Trip trip, DateTimeOffset now) =>
        Wishes.Check(city.Dispatch, trip, now) switch
        {
            WishFault.BothWishes => Refusals.Invalid("arriveBy", "cannot be given together with pickupAt"),
            WishFault.InThePast => Refusals.Invalid(FieldOf(trip), $"is in the past: it is now {Show(city, now)}"),
            WishFault.TooFarAhead => TooFarAhead(city, trip),
            _ => null,
        };

    /// <summary>Null unless the trip asks to arrive sooner than it can.</summary>
    public static Refusal? CheckArrival(City city, Trip trip, Rider rider, DateTimeOffset now)
    {
        var soonest = Wishes.SoonestArrival(city, rider, now);
        return trip.ArriveBy < soonest
            ? Refusals.Unservable("too_soon", "arriveBy", $"arriveBy must be {Show(city, soonest)} or later: no cab is quicker.")
            : null;
    }

    /// <summary>Null when the fleet has room.</summary>
    public static Refusal? Check(City city, Trip trip, Vacancy vacancy)
    {
        if (vacancy.HasRoom)
        {
            return null;
        }

        DateTimeOffset? nearest = trip.Wish() + vacancy.NearestShift is { } time ? InCity(city, time) : null;
        var advice = nearest is null
            ? "No other time of that day works."
            : $"The nearest that works is {Show(city, nearest.Value)}.";
        return Refusals.Unservable(
            "fully_booked",
            FieldOf(trip),
            $"The fleet has no room for this ride at that {FieldOf(trip)}. {advice}"
        ) with
        {
            NearestTime = nearest,
        };
    }

    private static Refusal TooFarAhead(City city, Trip trip)
    {
        var problem = string.Create(CultureInfo.InvariantCulture, $"must be at most {city.Dispatch.MaxDaysAhead} days ahead");
        return Refusals.Invalid(FieldOf(trip), problem) with { Reason = "too_far_ahead" };
    }

    private static string FieldOf(Trip trip) => trip.PickupAt is null ? "arriveBy" : "pickupAt";

    private static DateTimeOffset InCity(City city, DateTimeOffset time) => TimeZoneInfo.ConvertTime(time, city.TimeZone);

    private static string Show(City city, DateTimeOffset time) =>
        InCity(city, time).ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);
}
