using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Zones;

/// <summary>The plans of a zone's cabs that can take riders, and snapshots of them at the present.</summary>
internal sealed class AvailableCabs
{
    /// <summary>The most cabs that a zone offers riders to, which bounds a round's work.</summary>
    private const int MaxInSnapshot = 4000;

    private readonly Dictionary<string, AvailableCab> _byId = [];
    private readonly SortedList<string, AvailableCab> _inOrderOfId = new(StringComparer.Ordinal);
    private readonly Guid _list = Guid.NewGuid();
    private long _changes;
    private long _lastRemoval;
    private AvailableCab[]? _offered;
    private CabIndex? _index;
    private DateTimeOffset _indexAt;

    public int Count => _byId.Count;

    public IEnumerable<string> Ids => _byId.Keys;

    public bool Contains(string cab) => _byId.ContainsKey(cab);

    public void Put(CabPlan plan)
    {
        if (!_byId.TryGetValue(plan.Id, out var cab))
        {
            cab = new AvailableCab(plan);
            _byId[plan.Id] = cab;
            _inOrderOfId[plan.Id] = cab;
            _offered = null;
        }

        cab.Replace(plan, ++_changes);
        _index = null;
    }

    public void Remove(string cab)
    {
        if (_byId.Remove(cab))
        {
            _inOrderOfId.Remove(cab);
            _lastRemoval = ++_changes;
            _offered = null;
            _index = null;
        }
    }

    /// <summary>In order of id. Kept for a moment: every neighbour asks in every wave.</summary>
    public CabIndex Index(City city, DateTimeOffset now)
    {
        if (_index is null || !IsFresh(city, _indexAt, now))
        {
            _index = new CabIndex(Array.ConvertAll(Offered(), cab => cab.Snapshot(city, now)));
            _indexAt = now;
        }

        return _index;
    }

    /// <summary>The plans of the cabs that are on their way somewhere, anchored at the present.</summary>
    public IEnumerable<CabPlan> Moving(City city, DateTimeOffset now) =>
        Offered().Where(cab => !cab.Plan.IsStanding()).Select(cab => cab.Snapshot(city, now).Plan);

    /// <param name="known">The mark of the asker's copy. With one of another list, it gets every cab.</param>
    public CabListChanges ChangesSince(CabListMark known)
    {
        var mark = new CabListMark(_list, _changes);
        if (known.List != _list)
        {
            return new CabListChanges(mark, Since: null, [.. _byId.Values.Select(cab => cab.Plan)], [.. Ids]);
        }

        var changed = _byId.Values.Where(cab => cab.LastChange > known.Changes);
        string[]? allIds = _lastRemoval > known.Changes ? [.. Ids] : null;
        return new CabListChanges(mark, known, [.. changed.Select(cab => cab.Plan)], allIds);
    }

    private static bool IsFresh(City city, DateTimeOffset takenAt, DateTimeOffset now) =>
        (now - takenAt).TotalSeconds <= Math.Min(1, city.Dispatch.RoundSeconds / 2);

    private AvailableCab[] Offered() => _offered ??= [.. _inOrderOfId.Values.Take(MaxInSnapshot)];

    private sealed class AvailableCab(CabPlan plan)
    {
        private CabSnapshot? _snapshot;
        private DateTimeOffset _snapshotAt;

        public CabPlan Plan { get; private set; } = plan;

        public long LastChange { get; private set; }

        public void Replace(CabPlan newer, long change)
        {
            Plan = newer;
            LastChange = change;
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
