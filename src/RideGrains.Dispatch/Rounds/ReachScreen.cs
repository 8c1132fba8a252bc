using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Travel;
using RideGrains.Core.Travel.Patterns;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A departure that has passed a <see cref="ReachScreen"/>.</summary>
/// <param name="LeastSeconds">The way from there to the pickup takes at least this long.</param>
internal readonly record struct PassedDeparture(int Index, float LeastSeconds);

/// <summary>
/// Rules out the cabs that cannot reach a pickup in time, or cannot go on from it in time, which are most. It uses floors on the
/// travel times, so it never rules out one that can, and it looks at no cab's plan.
/// </summary>
internal abstract class ReachScreen
{
    /// <summary>Covers the rounding of sums of times.</summary>
    private const float SlackSeconds = 0.05f;

    /// <summary>Floors on the times to and from one pickup.</summary>
    private interface IFloors
    {
        float ToPickup(in Spot origin);

        float FromPickup(in Spot destination);
    }

    public static ReachScreen For(ITravelModel travel) => For(travel, factor: 1);

    public abstract Spot SpotOf(Place place);

    /// <summary>
    /// Fills a list with the departures that may reach a pickup by a time and keep their stops, in their order.
    /// </summary>
    public abstract void Screen(ReadOnlySpan<Departure> departures, Spot pickup, long latestTicks, List<PassedDeparture> passed);

    /// <param name="factor">No leg takes less than this many times what the model says.</param>
    private static ReachScreen For(ITravelModel travel, double factor) =>
        travel switch
        {
            AreaPacedTravel paced => For(paced.Original, factor * paced.LeastFactor),
            SlowedTravel slowed => For(slowed.Original, factor * slowed.Factor),
            RoadTravel { Table: { } table } roads => new ByRoadTable(roads, table, factor),
            BlendedTravel { Roads.Table: not null } blend => new ByBlend(blend, factor),
            StraightLineTravel line => new ByChord(factor * CrowFloors.LeastPerMetre(line).Seconds),
            RoadTravel or BlendedTravel => new ByChord(factor * CrowFloors.LeastPerMetre(travel).Seconds),
            _ => new ByChord(leastSecondsPerMetre: 0),
        };

    /// <summary>
    /// The ways on from the pickup lie all over the road table. In a loop of their own, the processor fetches many at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Screen<T>(ReadOnlySpan<Departure> departures, T floors, long latestTicks, List<PassedDeparture> passed)
        where T : struct, IFloors
    {
        CollectionsMarshal.SetCount(passed, departures.Length);
        var kept = CollectionsMarshal.AsSpan(passed);
        var inReach = 0;
        for (var index = 0; index < departures.Length; index++)
        {
            ref readonly var departure = ref departures[index];
            var secondsLeft = (latestTicks - departure.UtcTicks) * (1f / TimeSpan.TicksPerSecond);
            var toPickup = floors.ToPickup(departure.From) - SlackSeconds;
            kept[inReach] = new PassedDeparture(index, toPickup);
            inReach += toPickup <= secondsLeft ? 1 : 0;
        }

        var onTheWay = 0;
        foreach (var candidate in kept[..inReach])
        {
            ref readonly var departure = ref departures[candidate.Index];
            var onward = float.IsFinite(departure.SecondsToNext) ? floors.FromPickup(departure.Next) : 0;
            kept[onTheWay] = candidate;
            onTheWay += candidate.LeastSeconds + onward <= departure.SecondsToNext ? 1 : 0;
        }

        CollectionsMarshal.SetCount(passed, onTheWay);
    }

    private sealed class ByRoadTable(RoadTravel roads, PathTable table, double factor) : ReachScreen
    {
        public override Spot SpotOf(Place place) => new(roads.NodeOf(place), default);

        public override void Screen(
            ReadOnlySpan<Departure> departures,
            Spot pickup,
            long latestTicks,
            List<PassedDeparture> passed
        ) => Screen(departures, new Floors(table, pickup.Node, (float)(factor / 10)), latestTicks, passed);

        private readonly struct Floors(PathTable table, int pickup, float secondsPerTenth) : IFloors
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public float ToPickup(in Spot origin) => PathCost.Tenths(table.Between(origin.Node, pickup)) * secondsPerTenth;

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public float FromPickup(in Spot destination) =>
                PathCost.Tenths(table.Between(pickup, destination.Node)) * secondsPerTenth;
        }
    }

    /// <summary>Fitted traffic has no quicker floor than its own times.</summary>
    private sealed class ByBlend(BlendedTravel blend, double factor) : ReachScreen
    {
        public override Spot SpotOf(Place place) => new(blend.Roads.NodeOf(place), default);

        public override void Screen(
            ReadOnlySpan<Departure> departures,
            Spot pickup,
            long latestTicks,
            List<PassedDeparture> passed
        ) => Screen(departures, new Floors(blend, blend.Roads.Network.PlaceOf(pickup.Node), factor), latestTicks, passed);

        private readonly struct Floors(BlendedTravel blend, Place pickup, double factor) : IFloors
        {
            public float ToPickup(in Spot origin) => (float)(blend.Between(PlaceOf(origin), pickup).Seconds * factor);

            public float FromPickup(in Spot destination) => (float)(blend.Between(pickup, PlaceOf(destination)).Seconds * factor);

            private Place PlaceOf(in Spot spot) => blend.Roads.Network.PlaceOf(spot.Node);
        }
    }

    /// <summary>The chord between two places is never longer than any way between them.</summary>
    private sealed class ByChord(double leastSecondsPerMetre) : ReachScreen
    {
        /// <summary>Single precision holds a point of the Earth to half a metre along each axis.</summary>
        private const float RoundingMetres = 2;

        public override Spot SpotOf(Place place)
        {
            var (x, y, z) = StraightLineTravel.Direction(place.Point, GeoPoint.EarthRadiusMetres);
            return new Spot(place.Node, new Vector3((float)x, (float)y, (float)z));
        }

        public override void Screen(
            ReadOnlySpan<Departure> departures,
            Spot pickup,
            long latestTicks,
            List<PassedDeparture> passed
        ) => Screen(departures, new Floors(pickup.InSpace, (float)leastSecondsPerMetre), latestTicks, passed);

        private readonly struct Floors(Vector3 pickup, float secondsPerMetre) : IFloors
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public float ToPickup(in Spot origin) =>
                (Vector3.Distance(origin.InSpace, pickup) - RoundingMetres) * secondsPerMetre;

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public float FromPickup(in Spot destination) => ToPickup(destination);
        }
    }
}
