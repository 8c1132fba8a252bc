using System.Text.Json;
using RideGrains.Contracts;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Grains.Dashboard;

namespace RideGrains.Grains.Rides;

/// <summary>One <see cref="Ride"/>: it loads the ride, asks it for the step, and stores the answer.</summary>
[GrainType("ride")]
internal sealed class RideGrain : Grain, IRideGrain, IOwnedRideGrain, IInternalRideGrain
{
    private readonly GrainServices _services;
    private readonly RideStore _store;
    private readonly RideBooker _booker;

    public RideGrain(GrainServices services)
    {
        _services = services;
        _store = new RideStore(services, GrainContext.GrainId);
        _booker = new RideBooker(services, _store);
    }

    public Task<Result<RideView>> Book(RideRequest request) => _booker.Book(request, owner: null);

    public Task<Result<RideView>> BookAs(Guid owner, RideRequest request) => _booker.Book(request, owner);

    public async Task<RideView?> GetAs(Guid owner) => await IsOwnedBy(owner) ? await Get() : null;

    public async Task<Result<RideView>> CancelAs(Guid owner) =>
        await IsOwnedBy(owner) ? await Cancel() : Refusals.NotFound("ride");

    public async Task<RideView?> Get() => (await _store.Load())?.ToView(_services.City);

    public async Task<Ride?> Read() => await _store.Load();

    public async Task<JsonElement> GetState() => DashboardStates.OfRide(_services.City, await _store.Load());

    public Task<Result<RideView>> Cancel() => Change(ride => ride.CancelledByRider());

    public Task<Result<RideView>> TakeFromCab(string by) => Change(ride => ride.TakenFromCab(by, _services.Now));

    public Task<Result<RideView>> Abort(string by, string? note) => Change(ride => ride.Aborted(by, note, _services.Now));

    public Task<Result<RideView>> Adjust(Adjustment adjustment, string by) =>
        Change(ride => ride.Adjusted(adjustment, by, _services.Now));

    public Task<Result<RideView>> Erase(string by) => Change(ride => ride.Erased(by, _services.Now));

    public async Task<ClaimAnswer> Claim(ClaimRequest request)
    {
        if (await _store.Load() is not { } ride)
        {
            return ClaimAnswer.Refused;
        }

        var change = ride.ClaimedBy(request, _services.Now);
        if (change.IsRefused)
        {
            return ClaimAnswer.Refused;
        }

        var claimed = await _store.Save(ride, change.Ride);
        if (request.Handover is not null)
        {
            await _store.TellZones(ride, claimed);
        }

        return ClaimAnswer.Granted(claimed.ClaimCount);
    }

    public async Task<UpdateAnswer> Update(PassengerUpdate update)
    {
        if (await _store.Load() is not { } ride)
        {
            return UpdateAnswer.NotYours;
        }

        var change = ride.Updated(_services.City, update, _services.Now);
        var updated = await _store.Save(ride, change.Ride);
        var isOnItsWay = updated.Phase is RidePhase.Assigned or RidePhase.Aboard;
        if (updated.Phase != ride.Phase || !isOnItsWay)
        {
            await _store.TellZones(ride, updated);
        }

        if (!change.IsRefused && ride.Claim != update.Claim)
        {
            _store.ReleaseCab(ride.Claim);
        }

        if (ride.IsChangingCab() && updated.Claim == ride.Update?.Claim)
        {
            // The ride is its old cab's again, which may have let it go meanwhile.
            _store.ReleaseCab(updated.Claim);
        }

        return change.IsRefused ? UpdateAnswer.NotYours : UpdateAnswer.Yours;
    }

    public async Task<RideStatusUpdate> Status(Ticket ticket)
    {
        var ride = await _store.Load();
        if (ride is not null && !ride.IsFinished())
        {
            ride = await _store.Save(ride, ride);

            // A zone asks after a crash, which may have lost the ride's latest row.
            _store.TellLedger(ride);
        }

        return RideStatusUpdate.Of(ride, ticket);
    }

    public Task<RideStatusUpdate> Reject(Rejection rejection) =>
        ChangeForZone(rejection.Booking.Ticket, ride => ride.RejectedByZone(rejection));

    public Task<RideStatusUpdate> NoteLackOfCab(Ticket ticket) => ChangeForZone(ticket, ride => ride.LackingCab());

    public Task CallUp(bool isInRush) => _booker.CallUp(isInRush);

    public async Task Expire(Ticket ticket)
    {
        var ride = await _store.Load();
        if (ride?.Booking.Ticket == ticket && ride.IsFinished())
        {
            await _store.Delete();
            DeactivateOnIdle();
        }
    }

    private async ValueTask<bool> IsOwnedBy(Guid owner) => (await _store.Load())?.Owner == owner;

    /// <summary>Takes a step that a zone asks for, unless the ride has another ticket by now.</summary>
    private async Task<RideStatusUpdate> ChangeForZone(Ticket ticket, Func<Ride, Ride> step)
    {
        var ride = await _store.Load();
        if (ride?.Booking.Ticket == ticket)
        {
            ride = await _store.Save(ride, step(ride));
        }

        return RideStatusUpdate.Of(ride, ticket);
    }

    /// <summary>Takes a step that a rider or an operator asks for, and frees the cab if the step ends its claim.</summary>
    private async Task<Result<RideView>> Change(Func<Ride, RideChange> step)
    {
        if (await _store.Load() is not { } ride)
        {
            return Refusals.NotFound("ride");
        }

        var change = step(ride);
        if (change.IsRefused)
        {
            return Refusals.Of(change.Conflict);
        }

        var changed = await _store.Save(ride, change.Ride);
        await _store.TellZones(ride, changed);
        if (changed.Phase == RidePhase.Cancelled || changed.Claim != ride.Claim)
        {
            _store.ReleaseCab(ride.Claim);
        }

        if (changed is { Phase: RidePhase.Cancelled, Booking.Reservation: not null })
        {
            await _services.Calls.Attempt(_services.ReservationsOf(changed.Booking).Withdraw(_store.Id));
        }

        return changed.ToView(_services.City);
    }
}
