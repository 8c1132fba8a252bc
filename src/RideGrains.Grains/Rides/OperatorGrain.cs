using Orleans.Concurrency;
using RideGrains.Contracts;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Grains.Cabs;

namespace RideGrains.Grains.Rides;

/// <summary>Carries out an operator's orders. It stands outside rides and cabs, so it can wait for both.</summary>
[GrainType("operator"), StatelessWorker(1), Reentrant]
internal sealed class OperatorGrain(GrainServices services) : Grain, IOperatorGrain
{
    private const int MaxNoteLength = 500;
    private const long MaxDollars = 1_000_000;

    public async Task<Result<RideView>> Reassign(string ride, ReassignOrder order, string by)
    {
        var invalidCab = order?.Cab is null ? null : Refusals.CheckId(order.Cab, "cab");
        if ((CheckCall(ride, by) ?? invalidCab) is { } invalid)
        {
            return invalid;
        }

        if (await services.Ride(ride).Read() is not { } before)
        {
            return Refusals.NotFound("ride");
        }

        var result = order?.Cab is { } cab ? await GiveToCab(before, cab, by) : await services.Ride(ride).TakeFromCab(by);
        await UpdateStopList(before);
        return result;
    }

    public async Task<Result<RideView>> Abort(string ride, AbortOrder order, string by)
    {
        var invalidNote = order?.Note is null ? null : CheckNote(order.Note);
        if ((CheckCall(ride, by) ?? invalidNote) is { } invalid)
        {
            return invalid;
        }

        var result = await services.Ride(ride).Abort(by, order?.Note);
        await UpdateStopList(await services.Ride(ride).Read());
        return result;
    }

    public async Task<Result<RideView>> Adjust(string ride, AdjustOrder order, string by)
    {
        var invalidAmount = CheckAmount("fare", order?.Fare) ?? CheckAmount("driverPay", order?.DriverPay);
        if ((CheckCall(ride, by) ?? invalidAmount ?? CheckNote(order?.Note)) is { } invalid)
        {
            return invalid;
        }

        var centsPerUnit = services.City.Currency.CentsPerUnit();
        var adjustment = new Adjustment((long?)(order!.Fare * centsPerUnit), (long?)(order.DriverPay * centsPerUnit), order.Note);
        return await services.Ride(ride).Adjust(adjustment, by);
    }

    public async Task<Result<RideView>> Erase(string ride, string by)
    {
        if (CheckCall(ride, by) is { } invalid)
        {
            return invalid;
        }

        var result = await services.Ride(ride).Erase(by);
        if (await services.Ride(ride).Read() is not { IsErased: true } erased)
        {
            return result;
        }

        await UpdateStopList(erased);
        if (!services.City.Dispatch.Fleet && erased.Claim is { } claim)
        {
            // A cab with no driver stands where its last rider got out.
            await services.Cab(claim.Cab).Expire(pageWrittenAt: null);
        }

        var writing = services.Ledger?.Write([LedgerRow.Of(erased, services.City.TimeZone)]) ?? Task.CompletedTask;
        return await services.Calls.Succeeds(writing) ? result : Refusals.LedgerUnavailable;
    }

    private static Refusal? CheckCall(string ride, string by) => Refusals.CheckId(ride) ?? Refusals.CheckId(by, "by");

    private static Refusal? CheckNote(string? note) =>
        string.IsNullOrWhiteSpace(note) || note.Length > MaxNoteLength
            ? Refusals.Invalid("note", $"must have from 1 to {MaxNoteLength} characters")
            : null;

    private Refusal? CheckAmount(string field, decimal? amount)
    {
        var currency = services.City.Currency;
        var most = currency.LimitLike(MaxDollars);
        return amount is { } given && (given < 0 || given > most || given != Math.Round(given, currency.Decimals))
            ? Refusals.Invalid(field, $"must be from 0 to {most}, in steps of {currency.Show(currency.FromCents(1))}")
            : null;
    }

    private async Task<Result<RideView>> GiveToCab(Ride ride, string cab, string by)
    {
        if (ride.Update?.Claim.Cab == cab && !ride.IsFinished() && !ride.IsChangingCab())
        {
            return ride.ToView(services.City);
        }

        if (ride.ReassignConflict() != RideConflict.None)
        {
            return Refusals.Of(ride.ReassignConflict());
        }

        if (await services.Cab(cab).PresentPlan() is not { } plan)
        {
            return Refusals.NotFound("cab") with { Field = "cab" };
        }

        if (!plan.IsAvailable())
        {
            return Refusals.Conflict("cab_unavailable", "That cab is off duty or off the map.") with { Field = "cab" };
        }

        var offer = Handovers.ForOperator(services.City, ride, plan, by, services.Now);
        if (offer is null || await services.Cab(cab).Offer(offer) == OfferAnswer.Refused)
        {
            const string Detail = "That cab has no room for the ride, or one of the two has just changed.";
            return Refusals.Conflict("cab_cannot_take_ride", Detail) with { Field = "cab" };
        }

        services.Announce(listener => listener.CabRouted(cab));
        var moved = await services.Ride(ride.Request.Id).Read();
        return moved is null ? Refusals.NotFound("ride") : moved.ToView(services.City);
    }

    /// <summary>So that the driver's list is right by the time that the operator has the answer.</summary>
    private async Task UpdateStopList(Ride? ride)
    {
        if (ride?.Claim is { } claim && ride.Phase != RidePhase.Completed)
        {
            await services.Calls.Attempt(services.Cab(claim.Cab).Reconcile(ride.Request.Id, claim));
            services.Announce(listener => listener.CabRouted(claim.Cab));
        }
    }
}
