namespace RideGrains.Dispatch.Rides;

/// <summary>New amounts for a finished ride. A null amount stays as it is.</summary>
public sealed record Adjustment(long? FareCents, long? DriverPayCents, string Note);

/// <summary>How an operator puts a ride right. Each step is kept in the history, and a repeat of it changes nothing.</summary>
public static class RideStepsByOperator
{
    public const int MaxAdjustments = 20;

    /// <summary>For this long, the same key's order to find any other cab is taken for a repeat of its last.</summary>
    private static readonly TimeSpan RepeatWindow = TimeSpan.FromMinutes(2);

    /// <summary>Why the ride cannot be given another cab, if it cannot.</summary>
    public static RideConflict ReassignConflict(this Ride ride) =>
        ride.Phase switch
        {
            RidePhase.Waiting when ride.Booking.Ticket.IsPending() => RideConflict.NotCalledUp,
            RidePhase.Waiting or RidePhase.Assigned => RideConflict.None,
            RidePhase.Aboard => RideConflict.AlreadyPickedUp,
            _ => RideConflict.AlreadyFinished,
        };

    /// <summary>Takes the ride from its cab and puts it first in the pool.</summary>
    public static RideChange TakenFromCab(this Ride ride, string by, DateTimeOffset now)
    {
        var last = ride.History.LastOrDefault();
        var isRepeat = last is { Event: HistoryEvents.Reassigned, Cab: null } && last.By == by && now - last.Time < RepeatWindow;
        if (isRepeat)
        {
            return ride;
        }

        var conflict = ride.ReassignConflict();
        if (conflict != RideConflict.None || ride.Claim is not { } claim)
        {
            return new RideChange(ride, conflict);
        }

        var booking = ride.Booking.AfterLosingCab(now).Excluding(claim.Cab);
        return ride.BackInPool(booking).Noting(new HistoryEntry(now, HistoryEvents.Reassigned) { By = by });
    }

    /// <summary>Ends an open ride with no fare, and no pay for its present cab.</summary>
    public static RideChange Aborted(this Ride ride, string by, string? note, DateTimeOffset now)
    {
        if (ride.IsFinished())
        {
            return ride.Reason == Reasons.Aborted ? ride : ride.Refused(RideConflict.AlreadyFinished);
        }

        var entry = new HistoryEntry(now, HistoryEvents.Aborted)
        {
            Cab = ride.Claim?.Cab,
            By = by,
            Note = note,
        };
        return ride.Ended(RidePhase.Cancelled, Reasons.Aborted).Noting(entry);
    }

    public static RideChange Adjusted(this Ride ride, Adjustment adjustment, string by, DateTimeOffset now)
    {
        if (!ride.IsFinished())
        {
            return ride.Refused(RideConflict.NotFinished);
        }

        if (adjustment.FareCents > ride.Booking.Currency.ToCents(ride.Booking.PromisedFare))
        {
            return ride.Refused(RideConflict.FareAbovePromise);
        }

        var entry = new HistoryEntry(now, HistoryEvents.Adjusted)
        {
            By = by,
            Note = adjustment.Note,
            FareCents = adjustment.FareCents,
            DriverPayCents = adjustment.DriverPayCents,
        };
        if (ride.History.Any(earlier => earlier == entry with { Time = earlier.Time }))
        {
            return ride;
        }

        if (ride.History.Count(earlier => earlier.Event == HistoryEvents.Adjusted) >= MaxAdjustments)
        {
            return ride.Refused(RideConflict.TooManyAdjustments);
        }

        return ride.Noting(entry) with
        {
            AdjustedFareCents = adjustment.FareCents ?? ride.AdjustedFareCents,
            AdjustedPayCents = adjustment.DriverPayCents ?? ride.AdjustedPayCents,
        };
    }
}
