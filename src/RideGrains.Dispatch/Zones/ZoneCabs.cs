using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Zones;

/// <summary>The cabs in one zone, as they last described themselves. Only the ids of those with drivers are stored.</summary>
public sealed class ZoneCabs(string zone)
{
    /// <summary>The most cabs that a zone offers riders to, which bounds a round's work.</summary>
    private const int MaxInSnapshot = 4000;

    /// <summary>Without a fleet, joining only adds profit. Of further cabs a zone keeps only when to wake them.</summary>
    private const int MaxDriverless = 600;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, WakeUp> _wakeUps = [];
    private readonly Dictionary<string, AvailableCab> _available = [];
    private readonly SortedList<string, AvailableCab> _inOrderOfId = new(StringComparer.Ordinal);

    /// <summary>Cabs that can be given no riders, but may be late for those whom they have.</summary>
    private readonly Dictionary<string, CabPlan> _offMap = [];
    private AvailableCab[]? _availableById;
    private CabIndex? _snapshots;
    private DateTimeOffset _snapshotsAt;

    public int Count => _wakeUps.Count;

    /// <param name="dueAt">When the cab wants to be woken; null for never.</param>
    public void Track(CabPlan plan, DateTimeOffset? dueAt)
    {
        if (_wakeUps.TryGetValue(plan.Id, out var known) && plan.Revision < known.Revision)
        {
            return;
        }

        _wakeUps[plan.Id] = new WakeUp(plan.Revision, dueAt, plan.HasDriver());
        _offMap.Remove(plan.Id);
        if (plan.Whereabouts.IsOffMap)
        {
            _offMap[plan.Id] = plan;
        }

        if (!plan.IsAvailable())
        {
            RemoveAvailable(plan.Id);
        }
        else if (_available.TryGetValue(plan.Id, out var cab))
        {
            cab.Replace(plan);
            _snapshots = null;
        }
        else if (plan.HasDriver() || _available.Count < MaxDriverless)
        {
            var added = new AvailableCab(plan);
            _available[plan.Id] = added;
            _inOrderOfId[plan.Id] = added;
            ClearCaches();
        }
    }

    /// <summary>The cabs that a restarted zone could not find through its rides, as they may have none.</summary>
    public string[] WithDrivers() => [.. _wakeUps.Where(cab => cab.Value.HasDriver).Select(cab => cab.Key)];

    /// <summary>Takes what <see cref="WithDrivers"/> gave before a restart. Each is due at once, and so reports again.</summary>
    public void Restore(IEnumerable<string> withDrivers)
    {
        foreach (var cab in withDrivers)
        {
            _wakeUps.TryAdd(cab, new WakeUp(Revision: 0, DateTimeOffset.MinValue, HasDriver: true));
        }
    }

    public void Forget(string cab)
    {
        _wakeUps.Remove(cab);
        _offMap.Remove(cab);
        RemoveAvailable(cab);
    }

    /// <summary>The cabs that can take riders, in order of id.</summary>
    public CabSnapshot[] Snapshots(City city, DateTimeOffset now) => Index(city, now).Cabs;

    /// <summary>Kept for a moment: every neighbour asks in every wave.</summary>
    public CabIndex Index(City city, DateTimeOffset now)
    {
        if (_snapshots is null || !IsFresh(city, _snapshotsAt, now))
        {
            _snapshots = new CabIndex(Array.ConvertAll(AvailableById(), cab => cab.Snapshot(city, now)));
            _snapshotsAt = now;
        }

        return _snapshots;
    }

    public IEnumerable<CabSnapshot> OffMap(City city, DateTimeOffset now) =>
        _offMap.Values.Select(plan => new CabSnapshot(plan.At(now, city), Handovers.SecondsHeldUp(city, plan, now)));

    public CabIndex ForOwnRound(City city, DateTimeOffset now) => RoundRules.UsesCabs(city) ? Index(city, now) : CabIndex.Empty;

    /// <summary>A zone with more driverless cabs than it can look at is too busy to send them to every neighbour.</summary>
    public CabIndex ForNeighbours(City city, DateTimeOffset now) =>
        city.Dispatch.Fleet || Count <= MaxDriverless ? ForOwnRound(city, now) : CabIndex.Empty;

    public CabPlan[] Spare(City city, DateTimeOffset now) => Index(city, now).Spare();

    /// <summary>The cabs that asked to be woken by now. One that gives no answer comes up again shortly.</summary>
    public List<string> TakeDue(DateTimeOffset now)
    {
        List<string> due = [];
        foreach (var (cab, wakeUp) in _wakeUps)
        {
            if (wakeUp.DueAt <= now)
            {
                due.Add(cab);
            }
        }

        foreach (var cab in due)
        {
            _wakeUps[cab] = _wakeUps[cab] with { DueAt = now + RetryDelay };
        }

        return due;
    }

    /// <summary>The cabs that have by now driven into another zone.</summary>
    public List<string> Departed(City city, DateTimeOffset now)
    {
        var moving = AvailableById().Where(cab => !cab.Plan.IsStanding());
        var present = moving.Select(cab => cab.Snapshot(city, now).Plan);
        return [.. present.Where(plan => city.Zones.ZoneOf(plan.Anchor.Place.Point) != zone).Select(plan => plan.Id)];
    }

    private static bool IsFresh(City city, DateTimeOffset takenAt, DateTimeOffset now) =>
        (now - takenAt).TotalSeconds <= Math.Min(1, city.Dispatch.RoundSeconds / 2);

    private AvailableCab[] AvailableById() => _availableById ??= [.. _inOrderOfId.Values.Take(MaxInSnapshot)];

    private void RemoveAvailable(string cab)
    {
        if (_available.Remove(cab))
        {
            _inOrderOfId.Remove(cab);
            ClearCaches();
        }
    }

    private void ClearCaches()
    {
        _availableById = null;
        _snapshots = null;
    }

    private readonly record struct WakeUp(long Revision, DateTimeOffset? DueAt, bool HasDriver);

    private sealed class AvailableCab(CabPlan plan)
    {
        private CabSnapshot? _snapshot;
        private DateTimeOffset _snapshotAt;

        public CabPlan Plan { get; private set; } = plan;

        public void Replace(CabPlan newer)
        {
            Plan = newer;
            _snapshot = null;
        }

        public CabSnapshot Snapshot(City city, DateTimeOffset now)
        {
            if (_snapshot is null || !IsFresh(city, _snapshotAt, now))
            {
                var secondsHeldUp = Plan.HasDriver() ? Handovers.SecondsHeldUp(city, Plan, now) : 0;
                _snapshot = new CabSnapshot(Plan.ForNewOrders(now, city), secondsHeldUp);
                _snapshotAt = now;
            }

            return _snapshot;
        }
    }
}
