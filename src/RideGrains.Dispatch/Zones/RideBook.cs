using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Zones;

/// <summary>A zone's open rides, the pool of those that wait, and the daily totals of those that have finished.</summary>
public sealed class RideBook(City city, IReadOnlyDictionary<DateOnly, Totals> days)
{
    /// <summary>How late a ride's next step may be before the zone asks after it.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan WaitingCheck = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(5);

    private readonly Dictionary<Ticket, OpenRide> _open = [];
    private readonly Dictionary<Ticket, Booking> _pool = [];
    private readonly Dictionary<DateOnly, Totals> _days = new(days);
    private Booking[]? _waiting;

    public int OpenCount => _open.Count;

    public int WaitingCount => _pool.Count;

    /// <summary>Rises whenever a ride opens or closes.</summary>
    public long Changes { get; private set; }

    public IReadOnlyDictionary<DateOnly, Totals> Days => _days;

    /// <summary>In order of id. Of two tickets for one id, left by a booking that failed and was retried, the later counts.</summary>
    public Booking[] Waiting() =>
        _waiting ??= [
            .. _pool
                .Values.OrderBy(booking => booking.Rider.Id, StringComparer.Ordinal)
                .ThenByDescending(booking => (booking.Ticket.Page, booking.Ticket.Slot))
                .DistinctBy(booking => booking.Rider.Id),
        ];

    /// <summary>Notes a journal entry. Until there is news of it, it is overdue.</summary>
    public void Open(Ticket ticket, string ride, DateTimeOffset writtenAt)
    {
        _open[ticket] = new OpenRide(ride, writtenAt);
        Changes++;
    }

    public bool IsWaiting(Ticket ticket) => _pool.ContainsKey(ticket);

    /// <summary>True for an open ride of which there has been no news, as after a restart.</summary>
    public bool IsUnheard(Ticket ticket) => _open.TryGetValue(ticket, out var open) && !open.Heard;

    /// <summary>False when the ticket is not open, so news that comes twice is counted once.</summary>
    public bool Apply(RideNews news, DateTimeOffset now)
    {
        ref var open = ref CollectionsMarshal.GetValueRefOrNullRef(_open, news.Ticket);
        if (Unsafe.IsNullRef(ref open))
        {
            return false;
        }

        open.Heard = true;
        _waiting = _pool.Remove(news.Ticket) ? null : _waiting;
        if (news.Waiting is { } booking)
        {
            (_pool[news.Ticket], _waiting) = (booking, null);
            open.CheckAt = now + (news.Claim is null ? WaitingCheck : RetryDelay);
        }
        else if (news.DueAt is { } due)
        {
            open.CheckAt = (due > now ? due : now) + Grace;
        }
        else
        {
            Close(news);
        }

        return true;
    }

    /// <summary>The rides to ask after, newest first. One that gives no answer comes up again shortly.</summary>
    public List<(Ticket Ticket, string Ride)> TakeOverdue(DateTimeOffset now, int most)
    {
        List<(Ticket Ticket, string Ride)> overdue = [];
        foreach (var (ticket, open) in _open)
        {
            if (open.CheckAt <= now)
            {
                overdue.Add((ticket, open.Ride));
            }
        }

        overdue = [.. overdue.OrderByDescending(entry => entry.Ticket.Page).Take(most)];
        overdue.ForEach(entry => _open[entry.Ticket] = _open[entry.Ticket] with { CheckAt = now + RetryDelay });
        return overdue;
    }

    /// <summary>The open slots of each page, as bits.</summary>
    public Dictionary<long, ulong> OpenSlots()
    {
        var slots = new Dictionary<long, ulong>();
        foreach (var ticket in _open.Keys)
        {
            slots[ticket.Page] = slots.GetValueOrDefault(ticket.Page) | 1UL << ticket.Slot;
        }

        return slots;
    }

    /// <summary>The days that no ride can add to any more, with a day to spare for clocks that disagree.</summary>
    public List<DateOnly> PastDays(DateTimeOffset now)
    {
        if (_days.Keys.All(day => day >= city.DayOf(now).AddDays(-1)))
        {
            return [];
        }

        var oldest = city.DayOf(_open.Values.Select(open => open.WrittenAt).Append(now).Min()).AddDays(-1);
        return [.. _days.Keys.Where(day => day < oldest)];
    }

    public void Forget(DateOnly day) => Changes += _days.Remove(day) ? 1 : 0;

    private void Close(RideNews news)
    {
        _open.Remove(news.Ticket);
        Changes++;
        if (news.Outcome is { } outcome)
        {
            var day = city.DayOf(news.BookedAt);
            _days[day] = _days.TryGetValue(day, out var totals) ? totals + outcome : outcome;
        }
    }

    /// <summary>A value, because a busy zone has a great many and looks through them every tick.</summary>
    private record struct OpenRide(string Ride, DateTimeOffset WrittenAt)
    {
        public DateTimeOffset CheckAt { get; set; }

        public bool Heard { get; set; }
    }
}
