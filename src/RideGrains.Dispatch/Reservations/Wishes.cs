using RideGrains.Core.Matching;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Reservations;

/// <summary>Why a wish cannot be promised.</summary>
public enum WishFault
{
    None,
    BothWishes,
    InThePast,
    TooFarAhead,
}

/// <summary>Turns a trip's wish, a time of pickup or of arrival, into a pickup window.</summary>
public static class Wishes
{
    /// <summary>The length of a window where there is no wait limit.</summary>
    private const double UnlimitedWindowSeconds = 600;

    /// <summary>Where there is no detour limit, a window leaves this many times the direct trip's time for the ride.</summary>
    private const double UnlimitedRideFactor = 1.5;

    /// <summary>A caller's clock may be this far behind ours.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    /// <summary>Null for a trip that asks for now.</summary>
    public static DateTimeOffset? Wish(this Trip trip) => trip.PickupAt ?? trip.ArriveBy;

    /// <summary>The faults that show without a map.</summary>
    public static WishFault Check(DispatchRules rules, Trip trip, DateTimeOffset now)
    {
        if (trip is { PickupAt: not null, ArriveBy: not null })
        {
            return WishFault.BothWishes;
        }

        if (trip.Wish() < now - ClockSkew)
        {
            return WishFault.InThePast;
        }

        return trip.Wish() > now.AddDays(rules.MaxDaysAhead) ? WishFault.TooFarAhead : WishFault.None;
    }

    /// <summary>The soonest arrival that can be promised.</summary>
    public static DateTimeOffset SoonestArrival(City city, Rider rider, DateTimeOffset now) =>
        now.AddSeconds(2 * city.Dispatch.RoundSeconds + city.BoardingSeconds(rider) + rider.Direct.Seconds);

    /// <summary>The window for a trip that has passed <see cref="Check"/>; null for one that asks for now.</summary>
    /// <param name="rider">The trip at the travel times of its hour.</param>
    public static Reservation? Reserve(City city, Trip trip, Rider rider, DateTimeOffset now)
    {
        if (trip.Wish() is not { } wish)
        {
            return null;
        }

        var length = TimeSpan.FromSeconds(rider.MaxWaitSeconds ?? UnlimitedWindowSeconds);
        var longestRideSeconds = rider.MaxRideSeconds(city.Rules) ?? UnlimitedRideFactor * rider.Direct.Seconds;
        var wanted = trip.ArriveBy is null ? wish : ToWholeSecond(wish.AddSeconds(-longestRideSeconds) - length);
        var opensAt = (wanted > now ? wanted : now).ToUniversalTime();

        // An arrival that is near leaves no room for the longest ride, and at the least none for any detour.
        var lastDirectPickup = trip.ArriveBy?.AddSeconds(-rider.Direct.Seconds).ToUniversalTime();
        var closesAt = lastDirectPickup < opensAt + length ? lastDirectPickup.Value : opensAt + length;
        return new Reservation(opensAt, closesAt)
        {
            ArriveBy = trip.ArriveBy?.ToUniversalTime(),
            IsFromEarlierDay = city.DayOf(now) != city.DayOf(opensAt),
        };
    }

    private static DateTimeOffset ToWholeSecond(DateTimeOffset time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerSecond));
}
