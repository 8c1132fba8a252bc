using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Ledger;

/// <summary>A ride as the ledger keeps it. An id can be used again after the retention, so the time is part of the key.</summary>
/// <param name="BookedAt">To the millisecond like the other times, with the city's offset.</param>
/// <param name="Revision">Of the ride. A row never replaces one with a higher revision.</param>
public sealed record LedgerRow(string Id, DateTimeOffset BookedAt, long Revision, RidePhase Phase)
{
    /// <summary>The day whose report counts the ride.</summary>
    public DateOnly Date => DateOnly.FromDateTime((WindowOpensAt ?? BookedAt).DateTime);

    /// <summary>With the city's offset; null unless the ride was booked ahead.</summary>
    public DateTimeOffset? WindowOpensAt { get; init; }

    public DateTimeOffset? WindowClosesAt { get; init; }

    /// <inheritdoc cref="Ride.IsScheduled"/>
    public bool IsScheduled { get; init; }

    public string? Reason { get; init; }

    /// <summary>The cab that holds the ride, or held it at the end.</summary>
    public string? Cab { get; init; }

    public required string Zone { get; init; }

    public string? Reference { get; init; }

    public string? Note { get; init; }

    public DateTimeOffset? PickedUpAt { get; init; }

    public DateTimeOffset? DroppedOffAt { get; init; }

    /// <summary>Null once erased.</summary>
    public GeoPoint? Pickup { get; init; }

    /// <inheritdoc cref="Pickup"/>
    public GeoPoint? Dropoff { get; init; }

    public int Seats { get; init; }

    public int Wheelchairs { get; init; }

    public bool Pool { get; init; }

    public bool Shared { get; init; }

    /// <summary>The extra distance of a completed ride, as a share of the direct trip.</summary>
    public double? Detour { get; init; }

    public Currency Currency { get; init; } = Currency.Dollar;

    public long SoloFareCents { get; init; }

    /// <inheritdoc cref="RideMoney.FareCents"/>
    public long? FareCents { get; init; }

    /// <inheritdoc cref="RideMoney.DriverPayCents"/>
    public long? DriverPayCents { get; init; }

    /// <summary>How the pay is divided after a breakdown. Empty when all of it goes to <see cref="Cab"/>.</summary>
    public CabPay[] PayByCab { get; init; } = [];

    public string[] Flags { get; init; } = [];

    public bool IsErased { get; init; }

    public bool IsFinished => Phase is RidePhase.Completed or RidePhase.Cancelled or RidePhase.Rejected;

    public static LedgerRow Of(Ride ride, TimeZoneInfo timeZone)
    {
        var rider = ride.BookedRider();
        var bookedAt = TimeZoneInfo.ConvertTime(ToMillisecond(ride.Booking.BookedAt), timeZone);
        var reservation = ride.Booking.Reservation;
        var cab = ride.Phase == RidePhase.Waiting ? null : ride.Claim?.Cab;
        var row = new LedgerRow(rider.Id, bookedAt, ride.Revision, ride.Phase)
        {
            WindowOpensAt = reservation is null ? null : TimeZoneInfo.ConvertTime(ToMillisecond(reservation.OpensAt), timeZone),
            WindowClosesAt = reservation is null ? null : ToMillisecond(reservation.ClosesAt),
            IsScheduled = ride.IsScheduled(),
            Reason = ride.Reason,
            Cab = cab,
            Zone = ride.Booking.Ticket.Zone,
            Reference = ride.Reference,
            Note = ride.Booking.Note,
            PickedUpAt = ride.PickedUpAt() is { } pickedUp ? ToMillisecond(pickedUp) : null,
            DroppedOffAt = ride.DroppedOffAt() is { } droppedOff ? ToMillisecond(droppedOff) : null,
            Pickup = rider.Pickup.Point,
            Dropoff = rider.Dropoff.Point,
            Seats = rider.Seats,
            Wheelchairs = rider.Wheelchairs,
            Pool = rider.Pool,
            Shared = ride.Phase == RidePhase.Completed && ride.Outcome().Shared > 0,
            Detour = ride.Phase == RidePhase.Completed ? ride.Update?.Detour : null,
            Currency = ride.Booking.Currency,
            SoloFareCents = ride.Booking.Currency.ToCents(rider.SoloFare),
            FareCents = ride.FareCents(),
            DriverPayCents = ride.DriverPayCents(),
            PayByCab = CabPay.Divide(ride.DriverPayCents(), ride.History, cab),
            Flags = ride.Flags,
        };
        return ride.IsErased ? row.Erased() : row;
    }

    public LedgerRow Erased() => this with { IsErased = true, Pickup = null, Dropoff = null, Reference = null, Note = null };

    /// <summary>Whether the two differ in more than the revision.</summary>
    public bool DiffersFrom(LedgerRow other)
    {
        var hasSameLists = Flags.SequenceEqual(other.Flags) && PayByCab.SequenceEqual(other.PayByCab);
        return !hasSameLists || this != other with { Revision = Revision, Flags = Flags, PayByCab = PayByCab };
    }

    private static DateTimeOffset ToMillisecond(DateTimeOffset time) =>
        DateTimeOffset.FromUnixTimeMilliseconds(time.ToUnixTimeMilliseconds());
}
