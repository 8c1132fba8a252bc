using RideGrains.Core.Matching;
using RideGrains.Dispatch.Reservations;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Dispatch.Rides;

/// <summary>What a person should look at in a ride. Clients and stored records use these words, so they never change.</summary>
public static class RideFlags
{
    public const string LatePickup = "late_pickup";
    public const string OverdueDropoff = "overdue_dropoff";

    /// <summary>No driver confirmed the drop-off.</summary>
    public const string AssumedArrival = "assumed_arrival";

    public const string CappedPay = "capped_pay";

    /// <summary>A stop's time or place does not fit what else is known of the cab.</summary>
    public const string ImplausibleStop = "implausible_stop";

    public const string DropoffElsewhere = "dropoff_elsewhere";
    public const string Breakdown = "breakdown";

    /// <summary>As things stand, a reservation will miss its window.</summary>
    public const string AtRisk = "at_risk";

    /// <summary>The driver reports a pickup well before the window.</summary>
    public const string EarlyPickup = "early_pickup";

    private const double DropoffGraceSeconds = 300;

    /// <summary>Without a detour limit, a ride is overdue after this many times its direct time.</summary>
    private const double UnlimitedRideFactor = 2;

    /// <summary>The same array when it has the flag already.</summary>
    public static string[] With(this string[] flags, string flag) => flags.Contains(flag) ? flags : [.. flags, flag];

    /// <summary>
    /// Sets the flags that depend on the clock. They can also go again: a confirmation that comes late may show that the stop
    /// was in time.
    /// </summary>
    public static Ride WithTimeFlags(this Ride ride, RideRules rules, DateTimeOffset now)
    {
        if (ride.Phase is RidePhase.Cancelled or RidePhase.Rejected)
        {
            return ride;
        }

        var flags = Set(ride.Flags, LatePickup, IsPickupLate(ride, now));
        flags = Set(flags, OverdueDropoff, IsDropoffOverdue(ride, rules, now));
        if (ride.Booking.Reservation is { } reservation)
        {
            flags = Set(flags, AtRisk, IsAtRisk(ride, reservation));
            flags = Set(flags, EarlyPickup, ride.PickedUpAt() < reservation.OpensAt.AddSeconds(-Margin.GraceSeconds));
        }

        return flags == ride.Flags ? ride : ride with { Flags = flags };
    }

    internal static Ride Flagged(this Ride ride, params string[] flags) =>
        flags.Length == 0 ? ride : ride with { Flags = flags.Aggregate(ride.Flags, With) };

    private static bool IsPickupLate(Ride ride, DateTimeOffset now)
    {
        var waited = (ride.PickedUpAt() ?? now) - ride.Booking.WantedAt();
        return !Punctuality.IsKept(waited, ride.Booking.Rider.MaxWaitSeconds);
    }

    private static bool IsAtRisk(Ride ride, Reservation reservation)
    {
        var isExpectedLate = ride.Phase == RidePhase.Assigned && ride.Update?.PickupAt > reservation.ClosesAt.AddSeconds(1);
        return ride.PickedUpAt() is null && (isExpectedLate || (ride.IsScheduled() && reservation.LacksCab));
    }

    private static bool IsDropoffOverdue(Ride ride, RideRules rules, DateTimeOffset now)
    {
        if (ride.Phase is not (RidePhase.Aboard or RidePhase.Completed))
        {
            return false;
        }

        var rider = ride.Booking.Rider;
        var allowedSeconds = rider.MaxRideSeconds(rules) ?? UnlimitedRideFactor * rider.Direct.Seconds;
        var aboard = (ride.DroppedOffAt() ?? now) - ride.Update?.PickupAt;
        return aboard?.TotalSeconds > allowedSeconds + DropoffGraceSeconds;
    }

    private static string[] Set(string[] flags, string flag, bool wanted)
    {
        if (wanted)
        {
            return flags.With(flag);
        }

        return flags.Contains(flag) ? Array.FindAll(flags, other => other != flag) : flags;
    }
}
