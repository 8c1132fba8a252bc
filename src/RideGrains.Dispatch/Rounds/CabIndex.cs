namespace RideGrains.Dispatch.Rounds;

/// <summary>
/// One zone's cabs with their departures side by side in memory. They are worked out once, for all the zones of a process that
/// look at these cabs.
/// </summary>
public sealed class CabIndex(CabSnapshot[] cabs)
{
    [ThreadStatic]
    private static List<Departure>? _onTheWayScratch;

    [ThreadStatic]
    private static List<Departure>? _onceEmptyScratch;

    private readonly int[] _idHashes = Array.ConvertAll(cabs, cab => cab.IdHash);
    private Listing? _listing;

    public static CabIndex Empty { get; } = new([]);

    public CabSnapshot[] Cabs => cabs;

    internal CabSnapshot? Find(string id)
    {
        var hash = StringComparer.Ordinal.GetHashCode(id);
        for (var cab = 0; cab < cabs.Length; cab++)
        {
            if (_idHashes[cab] == hash && cabs[cab].Plan.Id == id)
            {
                return cabs[cab];
            }
        }

        return null;
    }

    /// <summary>The departures up to a time, and perhaps later ones, in the order of their cabs.</summary>
    internal Listing Departures(City city, ReachScreen screen, long untilTicks)
    {
        var listing = _listing;
        if (listing is null || listing.UntilTicks < untilTicks)
        {
            listing = List(city, screen, untilTicks);
            _listing = listing;
        }

        return listing;
    }

    private Listing List(City city, ReachScreen screen, long untilTicks)
    {
        var onTheWay = _onTheWayScratch ??= [];
        var onceEmpty = _onceEmptyScratch ??= [];
        onTheWay.Clear();
        onceEmpty.Clear();
        for (var cab = 0; cab < cabs.Length; cab++)
        {
            foreach (ref readonly var departure in cabs[cab].Departures(city, screen).AsSpan())
            {
                if (departure.UtcTicks <= untilTicks)
                {
                    (departure.IsFree ? onceEmpty : onTheWay).Add(departure with { Cab = cab });
                }
            }
        }

        return new Listing(untilTicks, [.. onTheWay], [.. onceEmpty]);
    }

    /// <param name="OnTheWay">Those by which a rider would join a cab's stops.</param>
    /// <param name="OnceEmpty">Those from which a cab is free.</param>
    internal sealed record Listing(long UntilTicks, Departure[] OnTheWay, Departure[] OnceEmpty);
}
