namespace RideGrains.Dispatch.Rides;

/// <summary>What a zone or a cab needs to know of one of its rides. With nothing but a ticket it says that there is no such ride.</summary>
public sealed record RideNews(Ticket Ticket)
{
    /// <summary>Set while the ride waits for a cab.</summary>
    public Booking? Waiting { get; init; }

    public Claim? Claim { get; init; }

    /// <summary>Set while the ride is with a cab: when its next step is expected.</summary>
    public DateTimeOffset? DueAt { get; init; }

    /// <summary>Set while the rider is aboard.</summary>
    public DateTimeOffset? BoardedAt { get; init; }

    /// <summary>Set once the ride has finished.</summary>
    public Totals? Outcome { get; init; }

    public DateTimeOffset BookedAt { get; init; }

    public static RideNews Of(Ride ride) =>
        new(ride.Booking.Ticket)
        {
            Waiting = ride.Phase == RidePhase.Waiting ? ride.Booking : null,
            Claim = ride.Claim,
            DueAt = ride.IsFinished() ? null : ride.DueAt(),
            BoardedAt = ride.Phase == RidePhase.Aboard ? ride.Notice?.PickupAt : null,
            Outcome = ride.IsFinished() ? ride.Outcome() : null,
            BookedAt = ride.Booking.BookedAt,
        };
}
