using RideGrains.Dispatch.Cabs;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A cab as zones see it in one round: its plan anchored at that moment.</summary>
public sealed class CabSnapshot(CabPlan plan, double secondsHeldUp = 0)
{
    /// <summary>Stands for never, as when a stop cannot be reached.</summary>
    private const double LongestSeconds = 1e9;

    private readonly int _idHash = StringComparer.Ordinal.GetHashCode(plan.Id);
    private Itinerary? _itinerary;
    private long _freeAtTicks;

    public CabPlan Plan { get; } = plan;

    /// <summary>See <see cref="Handovers.SecondsHeldUp"/>.</summary>
    public double SecondsHeldUp { get; } = secondsHeldUp;

    internal bool HasReservations { get; } =
        Array.Exists(plan.Passengers, passenger => passenger.Booking.Reservation is not null);

    /// <summary>A cab that is crossing a border can be in two zones' lists; the first snapshot counts.</summary>
    internal static CabSnapshot[] Distinct(CabSnapshot[][] lists)
    {
        var seen = new HashSet<CabSnapshot>(lists.Sum(list => list.Length), SameCab.Comparer);
        return [.. lists.SelectMany(list => list).Where(seen.Add)];
    }

    /// <summary>Worked out once, for all the zones of a process that look at this cab.</summary>
    internal Itinerary Itinerary(City city) => _itinerary ??= new Itinerary(city, Plan);

    /// <summary>When the cab makes its last stop.</summary>
    internal DateTimeOffset FreeAt(City city)
    {
        // Kept as ticks, which several zones' threads can read and write whole.
        if (_freeAtTicks == 0)
        {
            var seconds = Math.Min(LongestSeconds, Itinerary(city).Driven[^1].Seconds);
            _freeAtTicks = Plan.Anchor.Time.AddSeconds(seconds).UtcTicks;
        }

        return new DateTimeOffset(_freeAtTicks, TimeSpan.Zero);
    }

    private sealed class SameCab : IEqualityComparer<CabSnapshot>
    {
        public static readonly SameCab Comparer = new();

        public bool Equals(CabSnapshot? a, CabSnapshot? b) => a?.Plan.Id == b?.Plan.Id;

        public int GetHashCode(CabSnapshot cab) => cab._idHash;
    }
}
