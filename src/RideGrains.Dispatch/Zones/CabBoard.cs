using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Zones;

/// <summary>The cabs in one zone, as they last described themselves. None of it is stored: cabs report again.</summary>
public sealed class CabBoard(City city, string zone)
{
    /// <summary>The most cabs that a zone reckons and offers riders to, which bounds a round's work.</summary>
    private const int MaxSighted = 4000;

    /// <summary>Without a fleet no cab is needed and joining only adds profit. Of further cabs a zone keeps only when to wake them.</summary>
    private const int MaxDriverless = 600;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, (long Revision, DateTimeOffset? DueAt)> _alarms = [];
    private readonly Dictionary<string, Entry> _available = [];
    private readonly double _freshSeconds = Math.Min(1, city.Dispatch.RoundSeconds / 2);
    private Entry[]? _ordered;
    private (Sighting[] Cabs, DateTimeOffset At)? _sighted;

    public int Count => _alarms.Count;

    private Entry[] Ordered =>
        _ordered ??= [.. _available.Values.OrderBy(entry => entry.Plan.Id, StringComparer.Ordinal).Take(MaxSighted)];

    /// <param name="dueAt">When the cab wants to be woken; null for never.</param>
    public void Track(CabPlan plan, DateTimeOffset? dueAt)
    {
        if (_alarms.TryGetValue(plan.Id, out var known) && plan.Revision < known.Revision)
        {
            return;
        }

        _alarms[plan.Id] = (plan.Revision, dueAt);
        if (!plan.IsAvailable())
        {
            Hide(plan.Id);
        }
        else if (_available.TryGetValue(plan.Id, out var entry))
        {
            (entry.Plan, entry.Sighting, _sighted) = (plan, null, null);
        }
        else if (plan.HasDriver() || _available.Count < MaxDriverless)
        {
            (_available[plan.Id], _ordered, _sighted) = (new Entry(plan), null, null);
        }
    }

    public void Forget(string cab)
    {
        _alarms.Remove(cab);
        Hide(cab);
    }

    /// <summary>The cabs that can take riders, in order of id, anchored at the present. Every neighbour asks in every wave.</summary>
    public Sighting[] Sightings(DateTimeOffset now)
    {
        if (_sighted is not var (cabs, at) || !IsFresh(at, now))
        {
            _sighted = (cabs = Array.ConvertAll(Ordered, entry => Sight(entry, now)), now);
        }

        return cabs;
    }

    /// <summary>The cabs that a round has any use for.</summary>
    public Sighting[] Shown(DateTimeOffset now) => Round.UsesCabs(city) ? Sightings(now) : [];

    /// <summary>A zone that has more driverless cabs than it can look at is too busy to send them to every neighbour in every wave.</summary>
    public Sighting[] ShownToNeighbours(DateTimeOffset now) => city.Dispatch.Fleet || Count <= MaxDriverless ? Shown(now) : [];

    public CabPlan[] Spare(DateTimeOffset now) => [.. Sightings(now).Select(cab => cab.Plan).Where(Rebalancing.IsSpare)];

    /// <summary>The cabs that asked to be woken by now. One that gives no answer comes up again shortly.</summary>
    public List<string> TakeDue(DateTimeOffset now)
    {
        List<string> due = [];
        foreach (var (cab, alarm) in _alarms)
        {
            if (alarm.DueAt <= now)
            {
                due.Add(cab);
            }
        }

        due.ForEach(cab => _alarms[cab] = (_alarms[cab].Revision, now + RetryDelay));
        return due;
    }

    /// <summary>The cabs that have by now driven into another zone.</summary>
    public List<string> Departed(DateTimeOffset now) =>
        [
            .. Ordered
                .Where(entry =>
                    entry.Plan.Destination() is not null && city.Zones.ZoneOf(Sight(entry, now).Plan.Anchor.Place.Point) != zone
                )
                .Select(entry => entry.Plan.Id),
        ];

    private void Hide(string cab) => (_ordered, _sighted) = _available.Remove(cab) ? (null, null) : (_ordered, _sighted);

    private bool IsFresh(DateTimeOffset at, DateTimeOffset now) => (now - at).TotalSeconds <= _freshSeconds;

    private Sighting Sight(Entry entry, DateTimeOffset now)
    {
        if (entry.Sighting is null || !IsFresh(entry.SightedAt, now))
        {
            (entry.Sighting, entry.SightedAt) = (new Sighting(entry.Plan.At(now, city.Travel)), now);
        }

        return entry.Sighting;
    }

    private sealed class Entry(CabPlan plan)
    {
        public CabPlan Plan { get; set; } = plan;

        public Sighting? Sighting { get; set; }

        public DateTimeOffset SightedAt { get; set; }
    }
}
