using RideGrains.Contracts;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Reservations;
using RideGrains.Grains.Zones;

namespace RideGrains.Grains.Rides;

/// <summary>Books a ride: into the pool of its zone, or, when it is for later, into the reservations of its day.</summary>
internal sealed class RideBooker(GrainServices services, RideStore store)
{
    /// <summary>The clock of the silo that calls a ride up may be this far ahead of ours.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(10);

    /// <param name="owner">Null for a caller who may see every ride.</param>
    public async Task<Result<RideView>> Book(RideRequest request, Guid? owner)
    {
        if ((Refusals.CheckId(store.Id) ?? RequestChecks.Check(request, services.City.Currency)) is { } invalid)
        {
            return invalid;
        }

        var trip = request.ToTrip(store.Id);
        var reference = BookingText.NullIfEmpty(request.Reference);
        var note = BookingText.NullIfEmpty(request.Note);
        if (await store.Load() is { } known)
        {
            var isSameRequest = known.Request == trip && known.Reference == reference && known.Booking.Note == note;
            var isVisible = owner is null || owner == known.Owner;
            return isSameRequest && isVisible ? await BookAgain(known) : Refusals.IdInUse;
        }

        var admitted = await Admission.Admit(services, trip);
        if (admitted.Value is not { } terms)
        {
            return admitted.Refusal!;
        }

        var ride = new Ride(trip, terms with { Note = note }) { Reference = reference, Owner = owner };
        var booked = terms.Reservation is null ? await Enqueue(ride) : await Reserve(ride);
        return booked with { Created = booked.Value is not null };
    }

    /// <inheritdoc cref="IInternalRideGrain.CallUp"/>
    public async Task CallUp(bool isInRush)
    {
        // A list can also name a booking that failed, whose id has since been booked for another day.
        if (await store.Load() is { } ride && ride.Booking.Ticket.IsPending() && IsDue(ride.Booking))
        {
            await GiveToZone(ride, isInRush);
        }
    }

    private bool IsDue(Booking booking) => booking.Reservation?.CallUpAt(services.City.Dispatch) <= services.Now + ClockSkew;

    private async Task GiveToZone(Ride ride, bool isInRush)
    {
        var ticket = await services.Zone(ride.Booking.Ticket.Zone).OpenTicket(store.Id);
        await store.TellZones(ride, await store.Save(ride, ride.CalledUp(ticket, isInRush)));
    }

    private async Task<Result<RideView>> Enqueue(Ride ride)
    {
        var terms = ride.Booking;
        var enqueued = await services.Zone(terms.Ticket.Zone).Enqueue(terms.Rider, terms.Note, terms.Tariff, terms.Walks);
        return enqueued.Value is { } booking ? await Store(ride with { Booking = booking }) : enqueued.Refusal!;
    }

    private async Task<Result<RideView>> Reserve(Ride ride)
    {
        var booking = ride.Booking.PricedWith(await services.Zone(ride.Booking.Ticket.Zone).Theta());
        var vacancy = await services.ReservationsOf(booking).Reserve(booking);
        return WishRefusals.Check(services.City, ride.Request, vacancy) ?? await Store(ride with { Booking = booking });
    }

    private async Task<Result<RideView>> Store(Ride ride) => (await store.SaveBooking(ride)).ToView(services.City);

    /// <summary>
    /// A stalled silo can land its write after the zone or the day's list gave the ride up. The retry that follows puts it back.
    /// </summary>
    private async Task<Result<RideView>> BookAgain(Ride ride)
    {
        var view = ride.ToView(services.City);
        if (ride.Phase != RidePhase.Waiting || ride.ClaimCount > 0)
        {
            return view;
        }

        var booking = ride.Booking;
        if (booking.Ticket.IsPending())
        {
            await (IsDue(booking) ? GiveToZone(ride, isInRush: false) : services.ReservationsOf(booking).Keep(booking));
            return view;
        }

        var ticketState = await services.Zone(booking.Ticket.Zone).Observe(RideStatusUpdate.Of(ride));
        return ticketState == TicketState.Open || booking.Reservation is not null ? view : await Enqueue(ride);
    }
}
