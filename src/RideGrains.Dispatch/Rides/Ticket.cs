namespace RideGrains.Dispatch.Rides;

/// <summary>A ride's place in a zone's journal. The zone sees each ticket through, and counts its outcome once.</summary>
public readonly record struct Ticket(string Zone, long Page, int Slot);

/// <summary>A ticket that a correction has replaced, and what it adds to its zone's totals.</summary>
public sealed record ReplacedTicket(Ticket Ticket, Totals Outcome);
