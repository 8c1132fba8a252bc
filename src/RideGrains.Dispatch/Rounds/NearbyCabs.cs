using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A cab that may be able to reach a pickup in time.</summary>
/// <param name="Number">Its place among all the nearby cabs, which settles ties.</param>
/// <param name="Point">The point of its itinerary from which it could set out.</param>
/// <param name="InSeconds">When it is there, from now.</param>
/// <param name="LeastSeconds">It cannot be there sooner than this from now.</param>
internal readonly record struct CabInReach(CabSnapshot Cab, int Number, int Point, double InSeconds, double LeastSeconds);

/// <summary>
/// The cabs that a zone sees at one moment: its own, and then its neighbours'. One that is crossing a border can be in two
/// zones' lists. It is for one thread, and each search reuses the list of the one before.
/// </summary>
internal sealed class NearbyCabs(City city, DateTimeOffset now, CabIndex[] zones)
{
    /// <summary>Stands for no limit.</summary>
    private const double LongestSeconds = 1e10;

    [ThreadStatic]
    private static List<PassedDeparture>? _passedScratch;

    private readonly ReachScreen _screen = ReachScreen.For(city.Travel);
    private readonly List<CabInReach> _found = [];
    private CabSnapshot[]? _all;

    public NearbyCabs(City city, DateTimeOffset now, ZoneSnapshot own, IReadOnlyList<ZoneSnapshot> neighbours)
        : this(city, now, [own.Index, .. neighbours.Select(zone => zone.Index)]) { }

    /// <summary>Covers nearly all searches, so that they share one listing of each zone.</summary>
    private double UsualHorizonSeconds => (city.Rules.MaxWaitSeconds ?? LongestSeconds) + 1;

    public int Count => zones.Sum(zone => zone.Cabs.Length);

    /// <summary>Each cab once; its first snapshot counts.</summary>
    public CabSnapshot[] All() => _all ??= [.. zones.SelectMany(zone => zone.Cabs).DistinctBy(cab => cab.Plan.Id)];

    /// <summary>Null for a cab that is not nearby.</summary>
    public CabSnapshot? Find(string id) => zones.Select(zone => zone.Find(id)).FirstOrDefault(cab => cab is not null);

    /// <summary>The cabs that may be able to fetch a rider within so many seconds, before their last stop.</summary>
    /// <param name="mostCabs">How many cabs to look at.</param>
    public List<CabInReach> OnTheirWay(Place pickup, double seconds, int mostCabs) =>
        Search(listing => listing.OnTheWay, pickup, seconds, mostCabs);

    /// <summary>Each point from which a cab is free and may get to a pickup within so many seconds.</summary>
    public List<CabInReach> OnceEmpty(Place pickup, double seconds) =>
        Search(listing => listing.OnceEmpty, pickup, seconds, int.MaxValue);

    private List<CabInReach> Search(Func<CabIndex.Listing, Departure[]> departuresOf, Place pickup, double seconds, int mostCabs)
    {
        _found.Clear();
        var spot = _screen.SpotOf(pickup);
        var latestTicks = TicksAfter(seconds);
        var untilTicks = Math.Max(latestTicks, TicksAfter(UsualHorizonSeconds));
        var passedDepartures = _passedScratch ??= [];
        var firstNumber = 0;
        for (var zone = 0; zone < zones.Length && firstNumber < mostCabs; zone++)
        {
            var cabs = zones[zone].Cabs;
            var departures = departuresOf(zones[zone].Departures(city, _screen, untilTicks));
            _screen.Screen(departures, spot, latestTicks, passedDepartures);
            foreach (var passed in passedDepartures)
            {
                ref readonly var departure = ref departures[passed.Index];
                var number = firstNumber + departure.Cab;
                var isRepeat = !departure.IsFree && _found.Count > 0 && _found[^1].Number == number;
                if (number < mostCabs && !isRepeat)
                {
                    var inSeconds = (double)(departure.UtcTicks - now.UtcTicks) / TimeSpan.TicksPerSecond;
                    _found.Add(
                        new CabInReach(cabs[departure.Cab], number, departure.Point, inSeconds, inSeconds + passed.LeastSeconds)
                    );
                }
            }

            firstNumber += cabs.Length;
        }

        return _found;
    }

    private long TicksAfter(double seconds) => now.UtcTicks + (long)(Math.Min(seconds, LongestSeconds) * TimeSpan.TicksPerSecond);
}
