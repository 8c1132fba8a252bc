using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Zones;

/// <summary>A ticket, and the id of its ride.</summary>
public readonly record struct TicketedRide(Ticket Ticket, string Ride);

/// <summary>
/// A zone's open tickets and the pool of riders who wait. Each ticket that closes adds its outcome to the totals.
/// </summary>
public sealed class ZoneRides(City city, ZoneTotals totals)
{
    /// <summary>How late a ride's next stop may be before the zone asks after it.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan WaitingCheck = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(5);

    private readonly Dictionary<Ticket, OpenRide> _open = [];
    private readonly Dictionary<Ticket, Booking> _pool = [];

    /// <summary>Outcomes for days that the zone must first get back. Their tickets stay open until then.</summary>
    private readonly Dictionary<Ticket, RideStatusUpdate> _uncounted = [];

    private Booking[]? _waitingById;

    public int OpenCount => _open.Count;

    public int WaitingCount => _pool.Count;

    /// <summary>Rises whenever a ticket opens or closes.</summary>
    public long Changes { get; private set; }

    /// <summary>
    /// In order of id. Of two tickets for one id, left by a booking that failed and was retried, the later counts.
    /// </summary>
    public Booking[] Waiting()
    {
        if (_waitingById is null)
        {
            var byId = _pool.Values.OrderBy(booking => booking.Rider.Id, StringComparer.Ordinal);
            var latestFirst = byId.ThenByDescending(booking => (booking.Ticket.Page, booking.Ticket.Slot));
            _waitingById = [.. latestFirst.DistinctBy(booking => booking.Rider.Id)];
        }

        return _waitingById;
    }

    /// <summary>Notes a journal entry. Until its ride sends a status, it is overdue.</summary>
    public void Open(Ticket ticket, string ride)
    {
        _open[ticket] = new OpenRide(ride);
        Changes++;
    }

    public bool IsOpen(Ticket ticket) => _open.ContainsKey(ticket);

    public bool IsWaiting(Ticket ticket) => _pool.ContainsKey(ticket);

    /// <summary>True for an open ticket whose ride has sent no status yet, as after a restart.</summary>
    public bool LacksStatus(Ticket ticket) => _open.TryGetValue(ticket, out var open) && !open.HasStatus;

    /// <summary>Does nothing for a ticket that is not open, so a status that comes twice is counted once.</summary>
    public void Apply(RideStatusUpdate status, DateTimeOffset now)
    {
        ref var open = ref CollectionsMarshal.GetValueRefOrNullRef(_open, status.Ticket);
        if (Unsafe.IsNullRef(ref open))
        {
            return;
        }

        open.HasStatus = true;
        if (_pool.Remove(status.Ticket))
        {
            _waitingById = null;
        }

        if (status.Waiting is { } booking)
        {
            _pool[status.Ticket] = booking;
            _waitingById = null;
            open.CheckAt = now + (status.Claim is null ? WaitingCheck : RetryDelay);
        }
        else if (status.DueAt is { } due)
        {
            open.CheckAt = (due > now ? due : now) + Grace;
        }
        else
        {
            Close(status, now);
        }
    }

    /// <summary>The days that must be restored to the totals before some outcomes can be counted.</summary>
    public List<DateOnly> MissingDays() => [.. _uncounted.Values.Select(status => city.DayOf(status.WantedAt)).Distinct()];

    /// <summary>Counts the outcomes whose days have been restored.</summary>
    public void CountRestored(DateTimeOffset now)
    {
        var uncounted = _uncounted.Values.ToList();
        _uncounted.Clear();
        uncounted.ForEach(status => Apply(status, now));
    }

    /// <summary>The rides to ask after, newest first. One that gives no answer comes up again shortly.</summary>
    public List<TicketedRide> TakeOverdue(DateTimeOffset now, int most)
    {
        List<TicketedRide> overdue = [];
        foreach (var (ticket, open) in _open)
        {
            if (open.CheckAt <= now)
            {
                overdue.Add(new TicketedRide(ticket, open.Ride));
            }
        }

        List<TicketedRide> taken = [.. overdue.OrderByDescending(entry => entry.Ticket.Page).Take(most)];
        foreach (var (ticket, _) in taken)
        {
            _open[ticket] = _open[ticket] with { CheckAt = now + RetryDelay };
        }

        return taken;
    }

    /// <summary>The open slots of each page, as bits.</summary>
    public Dictionary<long, ulong> OpenSlots()
    {
        var slots = new Dictionary<long, ulong>();
        foreach (var ticket in _open.Keys)
        {
            slots[ticket.Page] = slots.GetValueOrDefault(ticket.Page) | JournalPage.MaskOf(ticket.Slot);
        }

        return slots;
    }

    private void Close(RideStatusUpdate status, DateTimeOffset now)
    {
        if (status.Outcome is { } outcome)
        {
            var day = city.DayOf(status.WantedAt);
            if (!totals.CanAddTo(day, city.DayOf(now)))
            {
                _uncounted[status.Ticket] = status;
                return;
            }

            totals.Add(day, outcome);
        }

        _open.Remove(status.Ticket);
        Changes++;
    }

    /// <summary>A value, because a busy zone has a great many and looks through them every tick.</summary>
    private record struct OpenRide(string Ride)
    {
        public DateTimeOffset CheckAt { get; set; }

        public bool HasStatus { get; set; }
    }
}
