using RideGrains.Contracts;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Rides;

/// <summary>
/// Stores one <see cref="Ride"/>. The zone's journal is written first, so no stored ride lacks a zone that will see it through;
/// and the zone asks after a ride that goes quiet, so news to it may be lost.
/// </summary>
[GrainType("ride")]
internal sealed class RideGrain : Grain, IRideGrain, IRideDesk
{
    private readonly Dispatcher _dispatcher;
    private readonly Stored<Ride> _store;

    public RideGrain(Dispatcher dispatcher) =>
        (_dispatcher, _store) = (dispatcher, dispatcher.Record<Ride>(GrainContext.GrainId, "ride"));

    public async Task<Result<RideView>> Book(RideRequest request)
    {
        var id = this.GetPrimaryKeyString();
        if ((Refusals.CheckId(id) ?? Admission.Check(request)) is { } invalid)
        {
            return invalid;
        }

        if (await _store.Load() is { } known)
        {
            return known.Ask == request.ToAsk()
                ? await Rebook(known)
                : Refusals.Conflict("id_in_use", "A different ride was booked with this id.") with
                {
                    Field = "id",
                };
        }

        if (!Admission.TryAdmit(_dispatcher.City, id, request, out var rider, out var refusal))
        {
            return refusal;
        }

        return await _dispatcher.Zone(_dispatcher.City.Zones.ZoneOf(rider.Pickup.Point)).Enqueue(rider) is { } booking
            ? new Result<RideView> { Value = (await _store.Save(new Ride(request.ToAsk(), booking))).ToView(), Created = true }
            : Overloaded();
    }

    public async Task<RideView?> Get() => (await _store.Load())?.ToView();

    public async Task<Result<RideView>> Cancel()
    {
        if (await _store.Load() is not { } ride)
        {
            return Refusals.NotFound("ride");
        }

        if (ride.Cancelled() is not { } cancelled)
        {
            return ride.Phase == RidePhase.Rejected
                ? Refusals.Conflict("already_rejected", "The ride was rejected, so there is nothing to cancel.")
                : Refusals.Conflict("already_picked_up", "The rider has been picked up.");
        }

        await Save(ride, cancelled);
        await TellZone(cancelled);
        if (cancelled.Claim is { } claim)
        {
            // Not awaited: the cab may be waiting for this ride. If it never hears, it finds out at the pickup.
            _dispatcher.Cab(claim.Cab).Reconcile(this.GetPrimaryKeyString(), claim).Ignore();
        }

        return cancelled.ToView();
    }

    public async Task<int?> Claim(string cab, Ticket ticket) =>
        (await _store.Load())?.ClaimedBy(cab, ticket) is { } claimed ? (await _store.Save(claimed)).Claims : null;

    public async Task<bool> Tell(Notice notice)
    {
        if (await _store.Load() is not { } ride || ride.Told(notice) is not { } told)
        {
            return false;
        }

        await Save(ride, told);
        if (told.Phase != ride.Phase || told.IsFinished() || told.Phase == RidePhase.Waiting)
        {
            await TellZone(told);
        }

        return true;
    }

    public async Task<RideNews> Check(Ticket ticket) =>
        await Holding(ticket) is { } ride ? RideNews.Of(ride) : new RideNews(ticket);

    public async Task<RideNews> Reject(Ticket ticket, string reason) =>
        await Holding(ticket) is { } ride ? RideNews.Of(await Save(ride, ride.Rejected(reason))) : new RideNews(ticket);

    public async Task Expire(Ticket ticket)
    {
        if ((await Holding(ticket))?.IsFinished() == true)
        {
            await _store.Delete();
            DeactivateOnIdle();
        }
    }

    private static Refusal Overloaded() =>
        new()
        {
            Kind = RefusalKind.Overloaded,
            Reason = "pool_full",
            Detail = "Too many riders are waiting in this zone.",
        };

    /// <summary>A stalled silo can land its write after the zone gave the ticket up. The retry that follows gets a new one.</summary>
    private async Task<Result<RideView>> Rebook(Ride ride)
    {
        var zone = _dispatcher.Zone(ride.Booking.Ticket.Zone);
        if (ride.Phase != RidePhase.Waiting || await zone.Observe(RideNews.Of(ride)))
        {
            return ride.ToView();
        }

        return await zone.Enqueue(ride.Booking.Rider) is { } booking
            ? (await _store.Save(new Ride(ride.Ask, booking))).ToView()
            : Overloaded();
    }

    private async ValueTask<Ride?> Holding(Ticket ticket) =>
        await _store.Load() is { } ride && ride.Booking.Ticket == ticket ? ride : null;

    private async Task<Ride> Save(Ride before, Ride after)
    {
        if (!ReferenceEquals(before, after))
        {
            await _store.Save(after);
            if (after.IsFinished())
            {
                _dispatcher.Announce(listener => listener.RideFinished(after));
            }
        }

        return after;
    }

    private Task<bool> TellZone(Ride ride) =>
        _dispatcher.Courier.Try(_dispatcher.Zone(ride.Booking.Ticket.Zone).Observe(RideNews.Of(ride)));
}
