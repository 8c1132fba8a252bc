using System.Runtime.InteropServices;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Dispatch.Rounds;

/// <summary>
/// Rebalances before anybody is refused: each small area is due a share of the free cabs, by its recent requests, and spare
/// cabs go from areas with more to the nearest with fewer. Neighbours that see the same cabs plan much the same moves, and each
/// sends only its own.
/// </summary>
public static class Spreading
{
    /// <summary>The height and width of an area, about 700 m from north to south.</summary>
    private const double AreaDegrees = 0.0065;

    /// <summary>The other cabs stay where they are, so that chance in the requests does not send cabs to and fro.</summary>
    private const double ShareOfCabsDealtOut = 0.7;

    /// <summary>Where cabs are plenty, an area is due no more than this many for each recent request.</summary>
    private const double MostCabsPerRequest = 1;

    /// <summary>A cab that makes its last stop within this time counts as free there.</summary>
    private const double SoonSeconds = 200;

    /// <summary>Empty driving is unpaid but not free.</summary>
    private const double LongestSeconds = 1500;

    private static readonly TimeSpan Period = TimeSpan.FromMinutes(1);

    public static bool IsOn(City city) => city.Dispatch is { Fleet: true, Rebalancing: true, Spreading: true };

    /// <summary>In the first round of each period.</summary>
    public static bool IsDue(City city, DateTimeOffset now)
    {
        var roundAt = city.Dispatch.RoundAtOrBefore(now);
        return IsOn(city) && roundAt.UtcTicks % Period.Ticks < TimeSpan.FromSeconds(city.Dispatch.RoundSeconds).Ticks;
    }

    public static List<RebalancingMove> Plan(City city, ZoneSnapshot own, IReadOnlyList<ZoneSnapshot> neighbours)
    {
        var areas = CountAreas(city, [own, .. neighbours]);
        DealOutCabs(areas);

        var ownCabs = own.Cabs.Select(cab => cab.Plan).ToHashSet(ReferenceEqualityComparer.Instance);
        List<RebalancingMove> moves = [];
        foreach (var (from, to, _) in NearestFirst(city.Travel, areas))
        {
            while (from.CanGive && to.IsShort)
            {
                var cab = from.Spare.Dequeue();
                from.Cabs--;
                to.Cabs++;
                if (ownCabs.Contains(cab))
                {
                    moves.Add(new RebalancingMove(cab.Id, to.LatestPickup));
                }
            }
        }

        return moves;
    }

    internal static long AreaOf(Place place) =>
        (long)Math.Floor(place.Point.Lat / AreaDegrees) * 1_000_003 + (long)Math.Floor(place.Point.Lon / AreaDegrees);

    private static List<Area> CountAreas(City city, ZoneSnapshot[] zones)
    {
        // A cab that has declined or failed a rider who still waits must not be sent to that very rider.
        var excluded = zones.SelectMany(zone => zone.Waiting).SelectMany(booking => booking.ExcludedCabs).ToHashSet();
        Dictionary<long, Area> areas = [];
        Area AreaAt(Place place) => CollectionsMarshal.GetValueRefOrAddDefault(areas, AreaOf(place), out _) ??= new Area();

        foreach (var zone in zones)
        {
            foreach (var demand in zone.Demand)
            {
                var area = AreaAt(demand.Place);
                area.Requests += demand.Requests;
                area.LatestPickup = demand.Place;
            }

            foreach (var cab in zone.Cabs)
            {
                var itinerary = cab.Itinerary(city);
                if (itinerary.Driven[^1].Seconds < SoonSeconds && !excluded.Contains(cab.Plan.Id))
                {
                    AreaAt(cab.Plan.HeadTo ?? itinerary.Places[^1]).Add(cab.Plan);
                }
            }
        }

        return [.. areas.OrderBy(area => area.Key).Select(area => area.Value)];
    }

    private static void DealOutCabs(List<Area> areas)
    {
        var requests = Math.Max(1, areas.Sum(area => area.Requests));
        var cabsPerRequest = Math.Min(MostCabsPerRequest, ShareOfCabsDealtOut * areas.Sum(area => area.Cabs) / requests);
        areas.ForEach(area => area.CabsDue = (int)Math.Round(cabsPerRequest * area.Requests));
    }

    private static IEnumerable<Way> NearestFirst(ITravelModel travel, List<Area> areas)
    {
        var givers = areas.FindAll(area => area.CanGive);
        List<Way> ways = [];
        foreach (var to in areas.Where(area => area.IsShort))
        {
            foreach (var from in givers)
            {
                ways.Add(new Way(from, to, travel.Between(from.Spare.Peek().Anchor.Place, to.LatestPickup).Seconds));
            }
        }

        return ways.Where(way => way.Seconds <= LongestSeconds).OrderBy(way => way.Seconds);
    }

    private readonly record struct Way(Area From, Area To, double Seconds);

    private sealed class Area
    {
        public int Requests { get; set; }

        public Place LatestPickup { get; set; }

        /// <summary>The free cabs that are in the area or on their way to it.</summary>
        public int Cabs { get; set; }

        public int CabsDue { get; set; }

        /// <summary>Those of its cabs that can be sent elsewhere.</summary>
        public Queue<CabPlan> Spare { get; } = [];

        public bool CanGive => Spare.Count > 0 && Cabs > CabsDue;

        public bool IsShort => Cabs < CabsDue;

        public void Add(CabPlan cab)
        {
            Cabs++;
            if (Rebalancing.IsSpare(cab))
            {
                Spare.Enqueue(cab);
            }
        }
    }
}
