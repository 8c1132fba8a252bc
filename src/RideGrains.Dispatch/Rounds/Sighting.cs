using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A cab as zones see it in one round: its plan anchored at that moment.</summary>
public sealed class Sighting(CabPlan plan)
{
    private readonly int _idHash = StringComparer.Ordinal.GetHashCode(plan.Id);
    private Itinerary? _route;
    private long _freeAtTicks;

    public CabPlan Plan { get; } = plan;

    /// <summary>A cab that is crossing a border can be in two zones' lists; the first sighting counts.</summary>
    public static Sighting[] Distinct(Sighting[][] lists)
    {
        var seen = new HashSet<Sighting>(lists.Sum(list => list.Length), SameCab.Comparer);
        return [.. lists.SelectMany(list => list).Where(seen.Add)];
    }

    /// <summary>Worked out once, for all the zones of a process that look at this cab.</summary>
    public Itinerary Route(City city) => _route ??= new Itinerary(city, Plan);

    /// <summary>When the cab makes its last stop; never, if a stop cannot be reached.</summary>
    public DateTimeOffset FreeAt(City city) =>
        new(
            _freeAtTicks > 0
                ? _freeAtTicks
                : _freeAtTicks = Plan.Anchor.Time.AddSeconds(Math.Min(1e9, Route(city).Driven[^1].Seconds)).UtcTicks,
            TimeSpan.Zero
        );

    private sealed class SameCab : IEqualityComparer<Sighting>
    {
        public static readonly SameCab Comparer = new();

        public bool Equals(Sighting? a, Sighting? b) => a?.Plan.Id == b?.Plan.Id;

        public int GetHashCode(Sighting cab) => cab._idHash;
    }
}

/// <summary>What a zone shows its neighbours. It may be stale: cabs and rides have the last word.</summary>
/// <param name="Waiting">In order of id, as are the cabs.</param>
public sealed record ZoneSnapshot(Booking[] Waiting, Sighting[] Cabs);
