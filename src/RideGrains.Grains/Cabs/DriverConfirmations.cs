using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>Carries out what a driver says of one ride, on a plan that has noted the call.</summary>
internal sealed class DriverConfirmations(GrainServices services, CabStore store, CabStops stops)
{
    private static readonly Refusal NotListed = Refusals.Conflict(
        "no_such_stop",
        "That stop is not on the list; the ride may have been cancelled or picked up by another cab."
    );

    private static readonly Refusal TooFewSeats = Refusals.Conflict(
        "too_few_seats",
        "The cab has too few free seats or wheelchair places."
    );

    private static readonly Refusal PickupComesFirst = Refusals.Conflict(
        "not_next_stop",
        "The rider has not been picked up; confirm the pickup first."
    );

    public async Task<DriverOutcome> Confirm(CabPlan plan, StopConfirmation confirmation)
    {
        var kind = confirmation.Type == StopType.Dropoff ? StopKind.Dropoff : StopKind.Pickup;
        var report = new StopReport(new Stop(confirmation.Ride, kind), confirmation.At, confirmation.Position?.ToPoint());
        if (!plan.Stops.Contains(report.Stop))
        {
            return await ConfirmUnlisted(plan, report, confirmation.Type);
        }

        if (confirmation.Type != StopType.NoShow)
        {
            return await Serve(plan, report);
        }

        if (plan.PassengerOf(report.Stop).Booking.SecondsToWindow(services.Now) > 0)
        {
            return Refusals.Conflict("too_early", "The rider is not due yet. Wait until the pickup window opens.");
        }

        await store.Save(ReportedStops.NoShow(services.City, plan, report, services.Now));
        return DriverOutcome.Stored;
    }

    public async Task<DriverOutcome> Decline(CabPlan plan, string ride)
    {
        if (plan.Find(ride) is { } passenger)
        {
            if (passenger.IsAboard)
            {
                return Refusals.Of(RideConflict.AlreadyPickedUp);
            }

            await store.Save(Releases.GiveBack(services.City, plan, [passenger], HistoryEvents.CabDeclined, services.Now));
            return DriverOutcome.Stored;
        }

        if (await FindPast(ride) is not { Ending: RideEnding.Released } past)
        {
            return NotListed;
        }

        // The ride has left for another reason, and must still not come back.
        var disowning = PassengerUpdates.Disowning(ride, new Claim(plan.Id, past.ClaimNumber));
        await services.Ride(ride).Update(disowning with { Revision = plan.Revision, Cause = HistoryEvents.CabDeclined });
        return DriverOutcome.NothingToDo;
    }

    private async Task<DriverOutcome> Serve(CabPlan plan, StopReport report)
    {
        var impossibility = ReportedStops.Check(plan, report.Stop);
        if (impossibility != Impossibility.None)
        {
            return impossibility == Impossibility.TooFewSeats ? TooFewSeats : PickupComesFirst;
        }

        if (report.Stop.Kind == StopKind.Pickup && await store.Load() is { } record)
        {
            plan = plan.Changing(
                passenger => passenger.Rider.Id == report.Stop.Ride,
                passenger => passenger with { AssignedAt = record.FirstAssignedAt(passenger) }
            );
        }

        var after = await stops.Carry(plan, ReportedStops.Serve(services.City, plan, report, services.Now));
        var isRiderGone = report.Stop.Kind == StopKind.Pickup && after.Find(report.Stop.Ride) is null;
        return isRiderGone ? new DriverOutcome(IsStored: true, NotListed) : DriverOutcome.Stored;
    }

    /// <summary>A stop that is not on the list is a repeat, a pickup whose message was held up, or a mistake.</summary>
    private async Task<DriverOutcome> ConfirmUnlisted(CabPlan plan, StopReport report, StopType type)
    {
        if (plan.Find(report.Stop.Ride) is not null)
        {
            return type == StopType.Pickup ? DriverOutcome.NothingToDo : NotListed;
        }

        var past = await FindPast(report.Stop.Ride);
        var endingOfRepeat = type == StopType.NoShow ? RideEnding.NoShow : RideEnding.Carried;
        if (past?.Ending == endingOfRepeat)
        {
            return DriverOutcome.NothingToDo;
        }

        return past is not null && type == StopType.Pickup ? await ConfirmLatePickup(plan, report, past) : NotListed;
    }

    /// <summary>Takes back a ride that the cab had lost, since the rider turns out to be in it.</summary>
    private async Task<DriverOutcome> ConfirmLatePickup(CabPlan plan, StopReport report, PastRide past)
    {
        var ride = await services.Ride(past.Ride).Read();
        var claim = new Claim(plan.Id, past.ClaimNumber);
        var hasAgreed = ride is { Phase: RidePhase.Aboard } && ride.Claim == claim;
        var isLaterRideOfSameId = ride?.Booking.BookedAt > past.AssignedAt.AddMinutes(1);
        if (ride is null || isLaterRideOfSameId || !(hasAgreed || ride.CanBeBoardedUnder(claim)))
        {
            return NotListed;
        }

        var passenger = new Passenger(ride.Booking) { ClaimNumber = claim.Number, AssignedAt = past.AssignedAt };
        var listed = plan.WithLast(passenger);
        if (ReportedStops.Check(listed, report.Stop) == Impossibility.TooFewSeats)
        {
            return TooFewSeats;
        }

        // Stored first, so that a failure after the ride has agreed is mended like that of any other pickup.
        return await Serve(await store.Save(listed), report);
    }

    private async ValueTask<PastRide?> FindPast(string ride) => (await store.Load())?.FindPast(ride);
}
