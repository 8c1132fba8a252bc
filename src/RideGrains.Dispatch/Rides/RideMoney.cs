using RideGrains.Core.Pricing;

namespace RideGrains.Dispatch.Rides;

/// <summary>What a ride is billed, what it costs, and what it adds to its day's totals.</summary>
public static class RideMoney
{
    /// <summary>The promise while the ride is under way, and the bill at its end. Null when there is neither.</summary>
    public static long? FareCents(this Ride ride) => ride.AdjustedFareCents ?? ride.UnadjustedFareCents();

    /// <summary>The fare that the rules give, whatever an operator has made of it.</summary>
    public static long? UnadjustedFareCents(this Ride ride)
    {
        var isBetweenCabs = ride.EarlierTravel is not null && !ride.IsFinished();
        if (ride.Update is null && !isBetweenCabs)
        {
            return null;
        }

        var promised = ride.Booking.PromisedFare;
        return ride.Booking.Currency.ToCents(Math.Min(promised, ride.Update?.Fare ?? promised));
    }

    /// <summary>Null until the ride has finished, and for one that nobody drove.</summary>
    public static long? DriverPayCents(this Ride ride)
    {
        if (!ride.IsFinished() || ride.AdjustedPayCents is not null)
        {
            return ride.AdjustedPayCents;
        }

        var earlier = ride.EarlierTravel?.DriverPayCents;
        return ride.Update is { } last ? last.DriverPayCents + (earlier ?? 0) : earlier;
    }

    /// <summary>What a finished ride adds to the totals of its day of travel.</summary>
    public static Totals Outcome(this Ride ride)
    {
        var money = new Totals
        {
            Entries = 1,
            FareCents = ride.FareCents() ?? 0,
            DriverPayCents = ride.DriverPayCents() ?? 0,
        };
        if (ride.Booking.Reservation is { IsFromEarlierDay: true })
        {
            money = money with { BookedEarlier = 1, BookedEarlierProfitCents = money.ProfitCents() };
        }

        return ride.Phase switch
        {
            RidePhase.Completed => WithService(money, ride),
            RidePhase.Cancelled => money with { Cancelled = 1 },
            RidePhase.Rejected => money with { Rejected = 1 },
            _ => throw new InvalidOperationException("A ride has no outcome before it finishes."),
        };
    }

    /// <summary>
    /// A drop-off's update as it counts for the whole ride, which may have ended elsewhere or begun in another cab.
    /// </summary>
    internal static PassengerUpdate Billed(this Ride ride, City city, PassengerUpdate dropoff)
    {
        if (dropoff.LeftAt is null && ride.EarlierTravel is null)
        {
            return dropoff;
        }

        var rider = ride.BookedRider();
        var direct = dropoff.LeftAt is { } place ? city.Travel.Between(rider.Pickup, place) : rider.Direct;
        var metres = dropoff.RiddenMetres + (ride.EarlierTravel?.Metres ?? 0);
        var detour = direct.Metres > 0 ? Math.Max(0, metres / direct.Metres - 1) : 0;
        if (dropoff.LeftAt is null || !direct.IsReachable())
        {
            return dropoff with { Detour = detour };
        }

        var shorterTrip = rider with { SoloFare = city.TariffOf(ride.Booking).SoloFare(direct) };
        var fare = Math.Clamp(shorterTrip.FareFor(new Detour(detour, 0)), 0, ride.Booking.PromisedFare);
        return dropoff with { Detour = detour, Fare = fare };
    }

    private static Totals WithService(Totals money, Ride ride)
    {
        var waited = ride.PickedUpAt() - ride.Booking.WantedAt();
        var shared = ride.Update?.Shared == true || ride.EarlierTravel?.Shared == true;
        return money with
        {
            Served = 1,
            Punctuality = PunctualityTotals.Of(ride.Punctuality),
            Shared = shared ? 1 : 0,
            WaitMilliseconds = (long)Math.Round(Math.Max(0, waited?.TotalSeconds ?? 0) * 1e3),
            DetourMillionths = (long)Math.Round((ride.Update?.Detour ?? 0) * 1e6),
        };
    }
}
