using System.Text.Json;
using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Grains.Dashboard;
using RideGrains.Grains.Zones;

namespace RideGrains.Grains.Rides;

/// <summary>One <see cref="Ride"/>: it loads the ride, asks it for the step, and stores the answer.</summary>
[GrainType("ride")]
internal sealed class RideGrain : Grain, IRideGrain, IOwnedRideGrain, IInternalRideGrain
{
    private readonly GrainServices _services;
    private readonly RideStore _store;

    public RideGrain(GrainServices services)
    {
        _services = services;
        _store = new RideStore(services, GrainContext.GrainId);
    }

    public Task<Result<RideView>> Book(RideRequest request) => Book(request, owner: null);

    public Task<Result<RideView>> BookAs(Guid owner, RideRequest request) => Book(request, owner);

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

    public async Task<RideStatusUpdate> Reject(Rejection rejection)
    {
        var ticket = rejection.Booking.Ticket;
        var ride = await _store.Load();
        if (ride?.Booking.Ticket == ticket)
        {
            ride = await _store.Save(ride, ride.RejectedByZone(rejection));
        }

        return RideStatusUpdate.Of(ride, ticket);
    }

    public async Task Expire(Ticket ticket)
    {
        var ride = await _store.Load();
        if (ride?.Booking.Ticket == ticket && ride.IsFinished())
        {
            await _store.Delete();
            DeactivateOnIdle();
        }
    }

    /// <param name="owner">Null for a caller who may see every ride.</param>
    private async Task<Result<RideView>> Book(RideRequest request, Guid? owner)
    {
        if ((Refusals.CheckId(_store.Id) ?? RequestChecks.Check(request, _services.City.Currency)) is { } invalid)
        {
            return invalid;
        }

        var trip = request.ToTrip(_store.Id);
        var reference = BookingText.NullIfEmpty(request.Reference);
        var note = BookingText.NullIfEmpty(request.Note);
        if (await _store.Load() is { } known)
        {
            var isSameRequest = known.Request == trip && known.Reference == reference && known.Booking.Note == note;
            var isVisible = owner is null || owner == known.Owner;
            return isSameRequest && isVisible ? await BookAgain(known) : Refusals.IdInUse;
        }

        await _services.Prices.EnsureRead();
        var city = _services.City;
        var admitted = RequestChecks.Admit(city, trip);
        if (admitted.Value is not { } rider)
        {
            return admitted.Refusal!;
        }

        if (await PartyChecks.Check(_services, rider) is { } tooLarge)
        {
            return tooLarge;
        }

        var booked = await Enqueue(trip, rider, city.Rules.Tariff, reference, note, owner);
        return booked with { Created = booked.Value is not null };
    }

    private async ValueTask<bool> IsOwnedBy(Guid owner) => (await _store.Load())?.Owner == owner;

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

        return changed.ToView(_services.City);
    }

    private async Task<Result<RideView>> Enqueue(
        Trip trip,
        Rider rider,
        Tariff? tariff,
        string? reference,
        string? note,
        Guid? owner
    )
    {
        var enqueued = await _services.ZoneAt(rider.Pickup).Enqueue(rider, note, tariff);
        if (enqueued.Value is not { } booking)
        {
            return enqueued.Refusal!;
        }

        var ride = await _store.SaveBooking(new Ride(trip, booking) { Reference = reference, Owner = owner });
        return ride.ToView(_services.City);
    }

    /// <summary>
    /// A stalled silo can land its write after the zone gave the ticket up. The retry that follows gets a new one.
    /// </summary>
    private async Task<Result<RideView>> BookAgain(Ride ride)
    {
        if (ride.Phase != RidePhase.Waiting || ride.ClaimCount > 0)
        {
            return ride.ToView(_services.City);
        }

        var zone = _services.Zone(ride.Booking.Ticket.Zone);
        var ticketState = await zone.Observe(RideStatusUpdate.Of(ride));
        return ticketState == TicketState.Open
            ? ride.ToView(_services.City)
            : await Enqueue(ride.Request, ride.Booking.Rider, ride.Booking.Tariff, ride.Reference, ride.Booking.Note, ride.Owner);
    }
}
