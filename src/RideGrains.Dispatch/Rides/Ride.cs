using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Rides;

/// <summary>The request exactly as it was sent, by which a retry is told from another use of the same id.</summary>
public sealed record RideAsk(GeoPoint Pickup, GeoPoint Dropoff, int Seats, bool Pool, double? DetourSensitivity);

/// <summary>
/// The life of one ride. It is the only judge of who holds it, which settles races between zones, and between a cancellation
/// and a pickup. A step that changes nothing returns the same instance; one that is refused returns null.
/// </summary>
public sealed record Ride(RideAsk Ask, Booking Booking)
{
    public RidePhase Phase { get; init; }

    /// <summary>The cab that holds the ride, or held it at the end. The ride stays waiting until that cab's first notice.</summary>
    public Claim? Claim { get; init; }

    public int Claims { get; init; }

    public Notice? Notice { get; init; }

    public string? Reason { get; init; }

    public bool IsFinished() => Phase >= RidePhase.Completed;

    public Ride? ClaimedBy(string cab, Ticket ticket) =>
        Phase == RidePhase.Waiting && ticket == Booking.Ticket && (Claim is null || Claim.Value.Cab == cab)
            ? this with
            {
                Claim = new Claim(cab, Claims + 1),
                Claims = Claims + 1,
            }
            : null;

    /// <summary>Null tells the cab that the ride is no longer its own.</summary>
    public Ride? Told(Notice notice)
    {
        if (notice.Claim != Claim || Phase is RidePhase.Cancelled or RidePhase.Rejected)
        {
            return null;
        }

        var outdated = notice.Revision < Notice?.Revision || (Phase == RidePhase.Aboard && notice.Phase == RidePhase.Assigned);
        if (Phase == RidePhase.Completed || (outdated && notice.Phase != RidePhase.Waiting))
        {
            return this;
        }

        return notice.Phase switch
        {
            RidePhase.Waiting => this with { Phase = RidePhase.Waiting, Claim = null, Notice = null },
            RidePhase.Cancelled => Ended(RidePhase.Cancelled, Reasons.NoShow),
            _ when !notice.Supersedes(Notice) => this,
            _ => this with { Phase = notice.Phase, Notice = notice, Booking = Booking.Promising(notice.Fare ?? double.MaxValue) },
        };
    }

    public Ride? Cancelled() =>
        Phase switch
        {
            RidePhase.Waiting or RidePhase.Assigned => Ended(RidePhase.Cancelled, Reasons.RiderCancelled),
            RidePhase.Cancelled => this,
            _ => null,
        };

    /// <summary>A ride that a cab has claimed meanwhile stays as it is.</summary>
    public Ride Rejected(string reason) => Phase == RidePhase.Waiting && Claim is null ? Ended(RidePhase.Rejected, reason) : this;

    /// <summary>When the next step is expected, for a ride that is with a cab.</summary>
    public DateTimeOffset? DueAt() => Phase == RidePhase.Assigned ? Notice?.PickupAt : Notice?.DropoffAt;

    /// <summary>What a finished ride adds to the ledger of the day on which it was booked.</summary>
    public Totals Outcome() =>
        Phase switch
        {
            RidePhase.Completed when Notice is { PickupAt: { } pickedUp } notice => new Totals
            {
                Served = 1,
                Shared = notice.Shared ? 1 : 0,
                FareCents = Money.ToCents(Booking.PromisedFare),
                DriverPayCents = notice.DriverPayCents,
                WaitMilliseconds = (long)Math.Round(Booking.SecondsWaited(pickedUp) * 1e3),
                DetourMillionths = (long)Math.Round(notice.Detour * 1e6),
            },
            RidePhase.Cancelled => new Totals { Cancelled = 1 },
            RidePhase.Rejected => new Totals { Rejected = 1 },
            _ => throw new InvalidOperationException("A ride has no outcome before it finishes."),
        };

    private Ride Ended(RidePhase phase, string reason) => this with { Phase = phase, Reason = reason, Notice = null };
}
