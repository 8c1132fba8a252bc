using RideGrains.Dispatch.Cabs;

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

    private int[]? _idHashes;
    private CabPlan[]? _spare;
    private Listing? _listing;

    public static CabIndex Empty { get; } = new([]);

    public CabSnapshot[] Cabs => cabs;

    /// <summary>The plans of those that have nothing to do.</summary>
    public CabPlan[] Spare() => _spare ??= [.. cabs.Select(cab => cab.Plan).Where(Rebalancing.IsSpare)];

    internal CabSnapshot? Find(string id)
    {
        var hashes = _idHashes ??= Array.ConvertAll(cabs, cab => cab.IdHash);
        var hash = StringComparer.Ordinal.GetHashCode(id);
        for (var cab = 0; cab < cabs.Length; cab++)
        {
            if (hashes[cab] == hash && cabs[cab].Plan.Id == id)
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
