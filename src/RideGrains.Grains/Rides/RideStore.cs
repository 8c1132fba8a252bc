using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Rides;

/// <summary>
/// Stores one ride, and keeps its zone and its cab in step with it. A ticket is in a zone's journal before the ride has it, so no
/// stored ride lacks a zone, or a list of reservations, that will see it through; and the zone asks after a ride that goes quiet,
/// so a status may be lost.
/// </summary>
internal sealed class RideStore(GrainServices services, GrainId grain)
{
    private readonly StoredRecord<Ride> _record = services.Record<Ride>(grain, "ride");

    public string Id { get; } = grain.Key.ToString();

    /// <summary>Null for an unknown ride.</summary>
    public ValueTask<Ride?> Load() => _record.Load();

    public async Task<Ride> SaveBooking(Ride ride)
    {
        await _record.Save(ride);
        TellLedger(ride);
        return ride;
    }

    /// <summary>The quick way to the ledger. What it loses, <see cref="Zones.LedgerSweep"/> makes up for.</summary>
    public void TellLedger(Ride ride) => services.Ledger?.WriteSoon(LedgerRow.Of(ride, services.City.TimeZone));

    public Task Delete() => _record.Delete();

    /// <summary>Stores a step with the flags that are due, unless nothing has changed.</summary>
    public async Task<Ride> Save(Ride before, Ride after)
    {
        after = after.WithTimeFlags(services.City.Rules, services.Now);
        if (ReferenceEquals(before, after))
        {
            return before;
        }

        var ticketed = await WithTickets(before, after with { Revision = before.Revision + 1 });
        if (ticketed.IsErased)
        {
            _record.DropUnknownFields();
        }

        await _record.Save(ticketed);
        TellLedgerOfChange(before, ticketed);
        services.Announce(listener => listener.RideChanged(before, ticketed));
        return ticketed;
    }

    /// <summary>Tells the zone of every ticket that a step has touched.</summary>
    public Task TellZones(Ride before, Ride after) =>
        after.Booking.Ticket == before.Booking.Ticket
            ? TellZone(after, after.Booking.Ticket)
            : TellZonesOfNewTickets(before, after);

    /// <summary>Has a cab look into a claim that the ride has ended, or gone back to.</summary>
    public void ReleaseCab(Claim? claim)
    {
        if (claim is { } ended)
        {
            // Not awaited: the cab may be waiting for this ride. If it never gets the call, it finds out at the next stop.
            services.Cab(ended.Cab).Reconcile(Id, ended).Ignore();
        }
    }

    private Task TellZone(Ride ride, Ticket ticket) =>
        services.Calls.Attempt(services.Zone(ticket.Zone).Observe(RideStatusUpdate.Of(ride, ticket)));

    private async Task TellZonesOfNewTickets(Ride before, Ride after)
    {
        var replaced = after.ReplacedTickets.Skip(before.ReplacedTickets.Length).Select(earlier => earlier.Ticket);
        foreach (var ticket in replaced.Append(before.Booking.Ticket).Append(after.Booking.Ticket).Distinct())
        {
            await TellZone(after, ticket);
        }
    }

    /// <summary>Many steps, such as a claim or a new ETA, change nothing that the ledger keeps.</summary>
    private void TellLedgerOfChange(Ride before, Ride after)
    {
        var timeZone = services.City.TimeZone;
        if (services.Ledger is not null && LedgerRow.Of(after, timeZone).DiffersFrom(LedgerRow.Of(before, timeZone)))
        {
            TellLedger(after);
        }
    }

    /// <summary>
    /// A reservation that ends before its call-up must be counted, a corrected outcome must be counted anew, an erasure must be
    /// seen through to the ledger, and a stranded rider waits in the zone where the cab stopped.
    /// </summary>
    private async ValueTask<Ride> WithTickets(Ride before, Ride after)
    {
        var zone = before.Booking.Ticket.Zone;
        if (after.Booking.Ticket.IsPending() && after.IsFinished())
        {
            return after.WithTicket(await services.Zone(zone).OpenTicket(Id));
        }

        var isNewlyErased = after.IsErased && !before.IsErased;
        if (before.IsFinished() && (!after.IsFinished() || after.Outcome() != before.Outcome() || isNewlyErased))
        {
            var tickets = await Task.WhenAll(services.Zone(zone).OpenTicket(Id), services.Zone(zone).OpenTicket(Id));
            return after.Recounted(before, reversal: tickets[0], current: tickets[1]);
        }

        var pickup = after.Booking.Rider.Pickup;
        var hasNewPickup = pickup != before.Booking.Rider.Pickup;
        return hasNewPickup ? after.WithTicket(await services.ZoneAt(pickup).OpenTicket(Id)) : after;
    }
}
