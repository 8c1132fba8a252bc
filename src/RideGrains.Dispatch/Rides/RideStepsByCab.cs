using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Rides;

/// <summary>How a ride answers a cab: whose claim it grants, and what each update does to it.</summary>
public static class RideStepsByCab
{
    /// <summary>A ride that has lost this many cabs gets no further deadline, so that it ends.</summary>
    public const int MaxCabsLost = 8;

    public static RideChange ClaimedBy(this Ride ride, ClaimRequest request, DateTimeOffset now)
    {
        if (!CanBeClaimed(ride, request, now))
        {
            return ride.Refused(RideConflict.NotThisCabs);
        }

        var free = request.Handover is { IsReinsertion: false } handover ? HandedOver(ride, request.Cab, handover, now) : ride;
        var number = ride.ClaimCount + 1;
        return free with { Claim = new Claim(request.Cab, number), ClaimCount = number };
    }

    /// <summary>
    /// Whether a cab that once had this claim may still report the pickup. Whoever has the rider in the cab has the ride, unless
    /// the rider or an operator ended it.
    /// </summary>
    public static bool CanBeBoardedUnder(this Ride ride, Claim claim)
    {
        var isForThisPickup = claim.Number > (ride.EarlierTravel?.LastClaim ?? 0) && claim.Number <= ride.ClaimCount;
        var wasGivenUp = !ride.IsErased && (ride.Phase == RidePhase.Rejected || ride.Reason == Reasons.NoShow);
        return isForThisPickup && (wasGivenUp || ride.Phase is RidePhase.Waiting or RidePhase.Assigned);
    }

    public static RideChange Updated(this Ride ride, City city, PassengerUpdate update, DateTimeOffset now)
    {
        var isHeld = update.Claim == ride.Claim && ride.Phase is not (RidePhase.Cancelled or RidePhase.Rejected);
        if (!isHeld)
        {
            return UpdatedByFormerCab(ride, update, now);
        }

        if (ride.IsChangingCab())
        {
            return UpdatedByNewCab(ride, city, update, now);
        }

        var isNews = ride.Phase != RidePhase.Completed && !IsOutdated(ride, update);
        return isNews ? UpdatedByOwnCab(ride, city, update, now) : ride;
    }

    private static Ride UpdatedByOwnCab(Ride ride, City city, PassengerUpdate update, DateTimeOffset now) =>
        update.State switch
        {
            PassengerState.Assigned => Following(ride, RidePhase.Assigned, update),
            PassengerState.Aboard => Following(ride, RidePhase.Aboard, update),
            PassengerState.DroppedOff => Completed(ride, city, update, now),
            PassengerState.NoShow => ride.Flagged(update.Flags).Ended(RidePhase.Cancelled, Reasons.NoShow),
            PassengerState.GivenBack => GivenBack(ride, update, now),
            PassengerState.Stranded => Stranded(ride, city, update, now),
            _ => throw new ArgumentOutOfRangeException(nameof(update)),
        };

    private static bool CanBeClaimed(Ride ride, ClaimRequest request, DateTimeOffset now)
    {
        var isOperatorsChoice = request.Handover?.Operator is not null;
        if (request.Ticket != ride.Booking.Ticket || (ride.Booking.Excludes(request.Cab) && !isOperatorsChoice))
        {
            return false;
        }

        if (request.Handover?.From is { } from)
        {
            var isAsOrdered = ride.Phase == RidePhase.Assigned && ride.Claim == from;
            return isAsOrdered && (!request.Handover.IsReinsertion || MayBeReinserted(ride, now));
        }

        return ride.Phase == RidePhase.Waiting && (ride.Claim is null || ride.Claim.Value.Cab == request.Cab);
    }

    /// <summary>Judged by the ETA that the rider has been told. An operator's choice of cab stands.</summary>
    private static bool MayBeReinserted(Ride ride, DateTimeOffset now) =>
        !ride.IsChangingCab()
        && (ride.Update?.PickupAt - now)?.TotalSeconds > Reinsertion.LastSeconds
        && !ride.History.Any(entry => entry.Event == HistoryEvents.Reassigned);

    /// <summary>The new cab's first word completes a reinsertion, unless it is that the cab never took the rider.</summary>
    private static RideChange UpdatedByNewCab(Ride ride, City city, PassengerUpdate update, DateTimeOffset now)
    {
        if (update is { State: PassengerState.GivenBack, Cause: null })
        {
            return ride with { Claim = ride.Update!.Claim };
        }

        var entry = new HistoryEntry(now, HistoryEvents.Reinserted) { Cab = update.Claim.Cab };
        return UpdatedByOwnCab(ride.Noting(entry), city, update, now);
    }

    private static Ride HandedOver(Ride ride, string cab, Handover handover, DateTimeOffset now)
    {
        var word = handover.Operator is null ? HistoryEvents.Moved : HistoryEvents.Reassigned;
        var entry = new HistoryEntry(now, word) { Cab = cab, By = handover.Operator };
        return ride.BackInPool(ride.Booking.HandedOver(handover, cab)).Noting(entry);
    }

    private static bool IsOutdated(Ride ride, PassengerUpdate update) =>
        update.Revision < ride.Update?.Revision || (ride.Phase == RidePhase.Aboard && update.State == PassengerState.Assigned);

    private static RideChange UpdatedByFormerCab(Ride ride, PassengerUpdate update, DateTimeOffset now)
    {
        var cab = update.Claim.Cab;
        if (update.State == PassengerState.Aboard && ride.CanBeBoardedUnder(update.Claim))
        {
            var word = ride.IsFinished() ? HistoryEvents.Reopened : HistoryEvents.PickupReportedLate;
            var reclaimed = ride with
            {
                Claim = update.Claim,
                Update = null,
                Reason = null,
                AdjustedFareCents = null,
                AdjustedPayCents = null,
            };
            return Following(reclaimed, RidePhase.Aboard, update).Noting(new HistoryEntry(now, word) { Cab = cab });
        }

        if (update.Cause == HistoryEvents.CabDeclined && !ride.IsFinished() && !ride.Booking.Excludes(cab))
        {
            return new RideChange(ride with { Booking = ride.Booking.Excluding(cab) }, RideConflict.NotThisCabs);
        }

        return ride.Refused(RideConflict.NotThisCabs);
    }

    private static Ride Following(Ride ride, RidePhase phase, PassengerUpdate update)
    {
        if (!update.DiffersFrom(ride.Update))
        {
            return ride;
        }

        var booking = update.Fare is { } fare ? ride.Booking.Promising(fare) : ride.Booking;
        var etas = update is { PickupAt: { } pickupAt, DropoffAt: { } dropoffAt } ? new FirstEtas(pickupAt, dropoffAt) : null;
        return ride.Flagged(update.Flags) with
        {
            Phase = phase,
            Update = update,
            Booking = booking,
            FirstEtas = ride.FirstEtas ?? etas,
        };
    }

    private static Ride Completed(Ride ride, City city, PassengerUpdate update, DateTimeOffset now)
    {
        var completed = Following(ride, RidePhase.Completed, update);
        var punctuality = ride.FirstEtas is null ? null : Punctuality.Of(completed, city.Rules);
        completed = completed with { Update = completed.Billed(city, update), Punctuality = punctuality };
        if (update.LeftAt is not { } place)
        {
            return completed;
        }

        var entry = new HistoryEntry(now, HistoryEvents.DropoffElsewhere) { Cab = update.Claim.Cab, Position = place.Point };
        return completed.Flagged(RideFlags.DropoffElsewhere).Noting(entry);
    }

    private static Ride GivenBack(Ride ride, PassengerUpdate update, DateTimeOffset now)
    {
        var wasOnlyClaimed = ride.Phase == RidePhase.Waiting && update.Cause is null;
        if (wasOnlyClaimed)
        {
            return ride.BackInPool(ride.Booking);
        }

        var cab = update.Claim.Cab;
        var booking = ride.Booking.AfterLosingCab(now);
        if (update.Cause is HistoryEvents.CabDeclined or HistoryEvents.CabOverdue or HistoryEvents.Breakdown)
        {
            booking = booking.Excluding(cab);
        }

        var waiting = ride.BackInPool(booking);
        if (update.Cause is { } cause)
        {
            waiting = waiting.Noting(new HistoryEntry(now, cause) { Cab = cab });
        }

        return booking.CabsLost > MaxCabsLost ? waiting.Rejected(Reasons.CabsLost) : waiting;
    }

    /// <summary>
    /// The rest of the trip goes back to the pool, from where the cab stopped and at the fare that was promised.
    /// </summary>
    private static Ride Stranded(Ride ride, City city, PassengerUpdate update, DateTimeOffset now)
    {
        var rider = ride.Booking.Rider;
        var place = update.LeftAt ?? rider.Pickup;
        var rest = rider with { Pickup = place, Direct = city.Travel.Between(place, rider.Dropoff) };
        var canGoOn = rest.Direct.IsReachable() && rest.Direct.Metres > 0 && rest.Direct.Seconds > 0;

        var booking = ride.Booking.Promising(update.Fare ?? double.MaxValue).AfterLosingCab(now).Excluding(update.Claim.Cab);
        var entry = new HistoryEntry(now, HistoryEvents.Breakdown)
        {
            Cab = update.Claim.Cab,
            Position = place.Point,
            DriverPayCents = update.DriverPayCents,
        };
        var waiting = ride.BackInPool(canGoOn ? booking with { Rider = rest } : booking) with
        {
            EarlierTravel = TravelUpTo(ride, update, now),
        };
        waiting = waiting.Flagged(update.Flags).Noting(entry);
        return canGoOn ? waiting : waiting.Rejected(Reasons.Breakdown);
    }

    private static EarlierTravel TravelUpTo(Ride ride, PassengerUpdate update, DateTimeOffset now)
    {
        var before = ride.EarlierTravel ?? new EarlierTravel(ride.Booking.Rider, update.PickupAt ?? now, 0, 0, 0, false, []);
        return before with
        {
            LastClaim = ride.ClaimCount,
            Metres = before.Metres + update.RiddenMetres,
            DriverPayCents = before.DriverPayCents + update.DriverPayCents,
            Shared = before.Shared || update.Shared,
            Stages = [.. before.Stages, .. update.Stages],
        };
    }
}
