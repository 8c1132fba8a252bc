namespace RideGrains.Dispatch.Rides;

/// <summary>What a zone needs to know of one of its tickets. With nothing but the ticket, it says that no ride has it.</summary>
public sealed record RideStatusUpdate(Ticket Ticket)
{
    /// <summary>Set while the ride waits for a cab.</summary>
    public Booking? Waiting { get; init; }

    public Claim? Claim { get; init; }

    /// <summary>Set while the ride is with a cab: when its next stop is expected.</summary>
    public DateTimeOffset? DueAt { get; init; }

    /// <summary>Set once the ticket has nothing more to wait for.</summary>
    public Totals? Outcome { get; init; }

    /// <inheritdoc cref="Booking.WantedAt"/>
    public DateTimeOffset WantedAt { get; init; }

    public static RideStatusUpdate Of(Ride ride)
    {
        var status = new RideStatusUpdate(ride.Booking.Ticket) { Claim = ride.Claim, WantedAt = ride.Booking.WantedAt() };
        return ride.Phase switch
        {
            RidePhase.Waiting => status with { Waiting = ride.Booking },

            // Due at once, so that the zone looks into a change of cabs that a crash cuts short.
            RidePhase.Assigned when ride.IsChangingCab() => status with { DueAt = ride.Booking.BookedAt },
            RidePhase.Assigned => status with { DueAt = ride.Update?.PickupAt },
            RidePhase.Aboard => status with { DueAt = ride.Update?.DropoffAt },
            _ => status with { Outcome = ride.Outcome() },
        };
    }

    /// <summary>The answer about any ticket: the ride's present one, one that a correction replaced, or neither.</summary>
    public static RideStatusUpdate Of(Ride? ride, Ticket ticket)
    {
        if (ride is null)
        {
            return new RideStatusUpdate(ticket);
        }

        if (ride.Booking.Ticket == ticket)
        {
            return Of(ride);
        }

        var replaced = Array.Find(ride.ReplacedTickets, earlier => earlier.Ticket == ticket);
        return new RideStatusUpdate(ticket) { Outcome = replaced?.Outcome, WantedAt = ride.Booking.WantedAt() };
    }
}
