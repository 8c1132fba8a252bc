namespace RideGrains.Dispatch.Rides;

/// <summary>A ride's place in a zone's journal. The zone sees each ticket through, and counts its outcome once.</summary>
public readonly record struct Ticket(string Zone, long Page, int Slot)
{
    /// <summary>Stands in for the ticket of a reservation that has not been called up, of which the zone knows nothing.</summary>
    public static Ticket Pending(string zone) => new(zone, Page: -1, Slot: 0);

    public bool IsPending() => Page < 0;
}

/// <summary>A ticket that a correction has replaced, and what it adds to its zone's totals.</summary>
public sealed record ReplacedTicket(Ticket Ticket, Totals Outcome);
