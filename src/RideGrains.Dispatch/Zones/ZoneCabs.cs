using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Zones;

/// <summary>The cabs in one zone, as they last described themselves. Only the ids of those with drivers are stored.</summary>
public sealed class ZoneCabs(string zone)
{
    /// <summary>Without a fleet, joining only adds profit. Of further cabs a zone keeps only when to wake them.</summary>
    private const int MaxDriverless = 600;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, WakeUp> _wakeUps = [];
    private readonly AvailableCabs _available = new();

    /// <summary>Cabs that can be given no riders, but may be late for those whom they have.</summary>
    private readonly Dictionary<string, CabPlan> _offMap = [];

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
            _available.Remove(plan.Id);
        }
        else if (plan.HasDriver() || _available.Contains(plan.Id) || _available.Count < MaxDriverless)
        {
            _available.Put(plan);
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
        _available.Remove(cab);
    }

    /// <summary>The cabs that can take riders, in order of id.</summary>
    public CabSnapshot[] Snapshots(City city, DateTimeOffset now) => Index(city, now).Cabs;

    public CabIndex Index(City city, DateTimeOffset now) => _available.Index(city, now);

    public IEnumerable<CabSnapshot> OffMap(City city, DateTimeOffset now) =>
        _offMap.Values.Select(plan => new CabSnapshot(plan.At(now, city), Handovers.SecondsHeldUp(city, plan, now)));

    public CabIndex ForOwnRound(City city, DateTimeOffset now) => RoundRules.UsesCabs(city) ? Index(city, now) : CabIndex.Empty;

    public CabIndex ForNeighbours(City city, DateTimeOffset now) => AreShown(city) ? Index(city, now) : CabIndex.Empty;

    /// <summary>Those of <see cref="ForNeighbours"/>, for a neighbour who has a copy.</summary>
    public CabListChanges ChangesSince(CabListMark known, City city) =>
        AreShown(city) ? _available.ChangesSince(known) : CabListChanges.NoCabs;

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
        var departed = _available.Moving(city, now).Where(plan => city.Zones.ZoneOf(plan.Anchor.Place.Point) != zone);
        return [.. departed.Select(plan => plan.Id)];
    }

    /// <summary>A zone with more driverless cabs than it can look at is too busy to show them to every neighbour.</summary>
    private bool AreShown(City city) => RoundRules.UsesCabs(city) && (city.Dispatch.Fleet || Count <= MaxDriverless);

    private readonly record struct WakeUp(long Revision, DateTimeOffset? DueAt, bool HasDriver);
}
