using RideGrains.Core.Matching;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Rides;

public enum RidePhase
{
    Waiting,
    Assigned,
    Aboard,
    Completed,
    Cancelled,
    Rejected,
}

/// <summary>What a rider had travelled when a cab broke down, summed over all such cabs.</summary>
/// <param name="BookedRider">The trip as it was booked; the ride's booking now holds only the rest of it.</param>
/// <param name="LastClaim">The number of the last claim on the part behind.</param>
public sealed record EarlierTravel(
    Rider BookedRider,
    DateTimeOffset PickedUpAt,
    int LastClaim,
    double Metres,
    long DriverPayCents,
    bool Shared,
    Stage[] Stages
);

/// <summary>
/// The life of one ride. It is the only judge of who holds it, which settles races between zones, and between a cancellation
/// and a pickup. <see cref="RideStepsByCab"/> and <see cref="RideStepsByOperator"/> have the steps that others take.
/// </summary>
/// <param name="Request">Exactly as it was sent, by which a retry is told from another use of the same id.</param>
public sealed record Ride(Trip Request, Booking Booking)
{
    /// <summary>Bounds the stored size of a ride. The oldest entries go first.</summary>
    private const int MaxHistory = 100;

    /// <summary>The id of the key that booked it, when that key may see only its own rides.</summary>
    public Guid? Owner { get; init; }

    public RidePhase Phase { get; init; }

    /// <summary>The cab that holds the ride, or held it at the end. The ride waits until that cab's first update.</summary>
    public Claim? Claim { get; init; }

    public int ClaimCount { get; init; }

    /// <summary>The latest from the cab that holds the ride or completed it.</summary>
    public PassengerUpdate? Update { get; init; }

    /// <summary>Why it ended unserved: one of <see cref="Reasons"/>.</summary>
    public string? Reason { get; init; }

    public FirstEtas? FirstEtas { get; init; }

    /// <summary>Set at the drop-off.</summary>
    public Punctuality? Punctuality { get; init; }

    /// <summary>Null unless a cab broke down with the rider aboard.</summary>
    public EarlierTravel? EarlierTravel { get; init; }

    /// <summary>Words of <see cref="RideFlags"/>.</summary>
    public string[] Flags { get; init; } = [];

    public HistoryEntry[] History { get; init; } = [];

    /// <summary>Set by an operator, in place of the amount that the rules give.</summary>
    public long? AdjustedFareCents { get; init; }

    /// <inheritdoc cref="AdjustedFareCents"/>
    public long? AdjustedPayCents { get; init; }

    public ReplacedTicket[] ReplacedTickets { get; init; } = [];

    /// <summary>The caller's own text, such as a phone number.</summary>
    public string? Reference { get; init; }

    /// <summary>Whether an operator has erased its places, reference and note.</summary>
    public bool IsErased { get; init; }

    /// <summary>Rises with every stored step, so the ledger can tell the later of two rows.</summary>
    public long Revision { get; init; }

    public bool IsFinished() => Phase is RidePhase.Completed or RidePhase.Cancelled or RidePhase.Rejected;

    /// <summary>Whether it is a reservation that has no cab. It waits like any ride, but shows another status.</summary>
    public bool IsScheduled() => Phase == RidePhase.Waiting && Booking.Reservation is not null && EarlierTravel is null;

    /// <summary>
    /// True from a reinsertion's claim until the new cab's first update. <see cref="Update"/> is still the old cab's.
    /// </summary>
    public bool IsChangingCab() => Phase == RidePhase.Assigned && Update?.Claim != Claim;

    /// <summary>The whole trip, as it was quoted.</summary>
    public Rider BookedRider() => EarlierTravel?.BookedRider ?? Booking.Rider;

    /// <summary>When the rider first got into a cab.</summary>
    public DateTimeOffset? PickedUpAt()
    {
        var hasBoarded = Phase is RidePhase.Aboard or RidePhase.Completed;
        return EarlierTravel?.PickedUpAt ?? (hasBoarded ? Update?.PickupAt : null);
    }

    public DateTimeOffset? DroppedOffAt() => Phase == RidePhase.Completed ? Update?.DropoffAt : null;

    public RideChange CancelledByRider() =>
        Phase switch
        {
            RidePhase.Waiting or RidePhase.Assigned => Ended(RidePhase.Cancelled, Reasons.RiderCancelled),
            RidePhase.Cancelled => this,
            RidePhase.Rejected => Refused(RideConflict.AlreadyRejected),
            _ => Refused(RideConflict.AlreadyPickedUp),
        };

    /// <summary>A ride that has meanwhile been claimed, or got a fresh deadline, stays as it is.</summary>
    public Ride RejectedByZone(Rejection rejection)
    {
        var isAsZoneSawIt = Phase == RidePhase.Waiting && Claim is null && Booking.CabsLost == rejection.Booking.CabsLost;
        return isAsZoneSawIt ? Rejected(rejection.Reason) : this;
    }

    /// <summary>The reservation as its zone takes it over.</summary>
    public Ride CalledUp(Ticket ticket, bool isInRush) =>
        this with
        {
            Booking = Booking with { Ticket = ticket, Reservation = Booking.Reservation! with { IsInRush = isInRush } },
        };

    /// <summary>Notes that no cab could come in time for a reservation.</summary>
    public Ride LackingCab() =>
        IsScheduled() && Booking.Reservation is { LacksCab: false } reservation
            ? this with
            {
                Booking = Booking with { Reservation = reservation with { LacksCab = true } },
            }
            : this;

    /// <summary>
    /// The ride under a new ticket, after a change to an outcome that a zone may have counted. The old ticket keeps that outcome
    /// and a second one takes it back, so the totals come right whether or not the first was counted yet.
    /// </summary>
    public Ride Recounted(Ride before, Ticket reversal, Ticket current)
    {
        var counted = before.Outcome();
        ReplacedTicket[] replaced = [.. ReplacedTickets, new(before.Booking.Ticket, counted), new(reversal, counted.Reversed())];
        return WithTicket(current) with { ReplacedTickets = replaced };
    }

    public Ride WithTicket(Ticket ticket) => this with { Booking = Booking with { Ticket = ticket } };

    internal RideChange Refused(RideConflict conflict) => new(this, conflict);

    internal Ride Rejected(string reason) => Ended(RidePhase.Rejected, EarlierTravel is null ? reason : Reasons.Breakdown);

    internal Ride Ended(RidePhase phase, string reason) => this with { Phase = phase, Reason = reason, Update = null };

    internal Ride BackInPool(Booking booking) =>
        this with
        {
            Phase = RidePhase.Waiting,
            Claim = null,
            Update = null,
            Booking = booking,
        };

    internal Ride Noting(HistoryEntry entry) => this with { History = [.. History.TakeLast(MaxHistory - 1), entry] };
}
