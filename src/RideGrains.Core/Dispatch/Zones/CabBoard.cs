using RideGrains.Core.Dispatch.Cabs;
using RideGrains.Core.Dispatch.Rounds;

namespace RideGrains.Core.Dispatch.Zones;

/// <summary>The cabs in one zone, as they last described themselves. None of it is stored: cabs report again.</summary>
internal sealed class CabBoard(City city, string zone)
{
    /// <summary>The most cabs that a zone reckons and offers riders to, which bounds a round's work.</summary>
    public const int MaxSighted = 4000;

    private const int MaxShown = 400;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, Entry> _cabs = [];
    private readonly double _freshSeconds = Math.Min(1, city.Dispatch.RoundSeconds / 2);
    private Entry[]? _ordered;
    private (Sighting[] Cabs, DateTimeOffset At)? _sighted;

    public int Count => _cabs.Count;

    /// <param name="dueAt">When the cab wants to be woken; null for never.</param>
    public void Track(CabPlan plan, DateTimeOffset? dueAt)
    {
        _sighted = null;
        if (!_cabs.TryGetValue(plan.Id, out var entry))
        {
            (_cabs[plan.Id], _ordered) = (new Entry(plan, dueAt), null);
        }
        else if (plan.Revision >= entry.Plan.Revision)
        {
            (entry.Plan, entry.DueAt, entry.Sighting) = (plan, dueAt, null);
        }
    }

    public void Forget(string cab) => (_ordered, _sighted) = _cabs.Remove(cab) ? (null, null) : (_ordered, _sighted);

    /// <summary>The cabs that can take riders, in order of id, anchored at the present.</summary>
    public Sighting[] Sightings(DateTimeOffset now, int most = MaxSighted)
    {
        // Every neighbour asks in every wave.
        if (_sighted is not var (cabs, at) || at != now || most != MaxSighted)
        {
            cabs = [.. Available().Take(most).Select(entry => Sight(entry, now))];
            _sighted = most == MaxSighted ? (cabs, now) : _sighted;
        }

        return cabs;
    }

    /// <summary>What a neighbour gets to see: fewer cabs without a fleet, where none is needed and joining only adds profit.</summary>
    public Sighting[] Shown(DateTimeOffset now) => Round.UsesCabs(city) ? Sightings(now, city.Dispatch.Fleet ? MaxSighted : MaxShown) : [];

    public CabPlan[] Spare(DateTimeOffset now) =>
        [.. Available().Where(entry => entry.Plan.Stops.Length == 0).Select(entry => Sight(entry, now).Plan).Where(Rebalancing.IsSpare)];

    /// <summary>The cabs that asked to be woken by now. One that gives no answer comes up again shortly.</summary>
    public List<string> TakeDue(DateTimeOffset now)
    {
        var due = _cabs.Values.Where(entry => entry.DueAt <= now).ToList();
        due.ForEach(entry => entry.DueAt = now + RetryDelay);
        return due.ConvertAll(entry => entry.Plan.Id);
    }

    /// <summary>The cabs that have by now driven into another zone.</summary>
    public List<string> Departed(DateTimeOffset now) =>
    [
        .. Available().Take(MaxSighted)
            .Where(entry => entry.Plan.Destination() is not null && city.Zones.ZoneOf(Sight(entry, now).Plan.Anchor.Place.Point) != zone)
            .Select(entry => entry.Plan.Id),
    ];

    private IEnumerable<Entry> Available() =>
        (_ordered ??= [.. _cabs.Values.OrderBy(entry => entry.Plan.Id, StringComparer.Ordinal)]).Where(entry => entry.Plan.IsAvailable());

    private Sighting Sight(Entry entry, DateTimeOffset now)
    {
        if (entry.Sighting is null || (now - entry.SightedAt).TotalSeconds > _freshSeconds)
        {
            (entry.Sighting, entry.SightedAt) = (new Sighting(entry.Plan.At(now, city.Travel)), now);
        }

        return entry.Sighting;
    }

    private sealed class Entry(CabPlan plan, DateTimeOffset? dueAt)
    {
        public CabPlan Plan { get; set; } = plan;

        public DateTimeOffset? DueAt { get; set; } = dueAt;

        public Sighting? Sighting { get; set; }

        public DateTimeOffset SightedAt { get; set; }
    }
}
