using System.Numerics;
using System.Runtime.CompilerServices;
using RideGrains.Core.Travel;
using RideGrains.Core.Travel.Patterns;

namespace RideGrains.Core.Matching.Screening;

/// <summary>
/// Floors from the distance as the crow flies. They take the chord between two places, which is never longer than the great
/// circle, and need no table.
/// </summary>
internal sealed class CrowFloors : LegFloors
{
    private static readonly ConditionalWeakTable<RoadNetwork, StrongBox<Leg>> LeastByNetwork = [];

    private readonly Vector3[] _positions;
    private readonly Leg _leastPerMetre;
    private readonly float _roundingMetres = 0.001f;

    /// <param name="leastPerMetre">The least driving that gains a metre as the crow flies.</param>
    public CrowFloors(Place[] places, Leg leastPerMetre)
    {
        _positions = new Vector3[places.Length];
        _leastPerMetre = leastPerMetre;

        // Measured from one of the places, a city's positions keep their centimetres in single precision.
        var origin = InSpace(places.FirstOrDefault().Point);
        for (var index = 0; index < places.Length; index++)
        {
            var (x, y, z) = InSpace(places[index].Point);
            _positions[index] = new Vector3((float)(x - origin.X), (float)(y - origin.Y), (float)(z - origin.Z));
            _roundingMetres = Math.Max(_roundingMetres, 1e-6f * _positions[index].Length());
        }
    }

    public static Leg LeastPerMetre(StraightLineTravel line) => new(line.Circuity, line.Circuity * 3.6 / line.SpeedKmh);

    /// <summary>A path gains ground no better than the network's best road does.</summary>
    public static Leg LeastPerMetre(RoadNetwork network) =>
        LeastByNetwork.GetValue(network, static network => new StrongBox<Leg>(LeastOfAnyRoad(network))).Value;

    /// <summary>For a model that drives on roads: the roads' floor, with its time stretched as little as any leg's is.</summary>
    public static Leg LeastPerMetre(ITravelModel travel) =>
        travel switch
        {
            RoadTravel roads => LeastPerMetre(roads.Network),
            BlendedTravel blend => Stretched(LeastPerMetre(blend.Roads), blend.LeastRatio),
            SlowedTravel slowed => Stretched(LeastPerMetre(slowed.Original), slowed.Factor),
            _ => throw new ArgumentException("This model has no roads.", nameof(travel)),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override unsafe void Fill(LaneBuffer lanes, ReadOnlySpan<(int From, int To)> legs)
    {
        // Three rows for each stop: its x, y and z.
        var coordinates = lanes.Scratch(lanes.Stops * 3 * LaneBuffer.VectorsPerRow);
        for (var stop = 0; stop < lanes.Stops; stop++)
        {
            var places = lanes.Places(stop);
            var rows = (float*)coordinates + stop * 3 * LaneBuffer.Width;
            for (var lane = 0; lane < lanes.InUse; lane++)
            {
                ref readonly var position = ref _positions[places[lane]];
                rows[lane] = position.X;
                rows[LaneBuffer.Width + lane] = position.Y;
                rows[2 * LaneBuffer.Width + lane] = position.Z;
            }
        }

        var rounding = new Vector<float>(_roundingMetres);
        var metresPerMetre = (float)_leastPerMetre.Metres;
        var secondsPerMetre = (float)_leastPerMetre.Seconds;
        var row = LaneBuffer.VectorsPerRow;
        var vectorsInUse = lanes.InUse / Vector<float>.Count;
        foreach (var (from, to) in legs)
        {
            var leg = (Vector<float>*)lanes.Leg(from, to);
            var origin = coordinates + from * 3 * row;
            var destination = coordinates + to * 3 * row;
            for (var end = leg + vectorsInUse; leg < end; leg++, origin++, destination++)
            {
                var x = origin[0] - destination[0];
                var y = origin[row] - destination[row];
                var z = origin[2 * row] - destination[2 * row];
                var chord = Vector.MaxNative(Vector.SquareRoot(x * x + y * y + z * z) - rounding, Vector<float>.Zero);
                leg[0] = chord * metresPerMetre;
                leg[row] = chord * secondsPerMetre;
            }
        }
    }

    private static Leg LeastOfAnyRoad(RoadNetwork network)
    {
        var least = new Leg(LaneBuffer.Endless, LaneBuffer.Endless);
        foreach (var road in network.Roads)
        {
            var rounded = PathCost.ToLeg(PathCost.Of(road.Leg));
            var crowMetres = network.Nodes[road.From].MetresTo(network.Nodes[road.To]);
            if (crowMetres > 0)
            {
                var metres = Math.Min(least.Metres, rounded.Metres / crowMetres);
                var seconds = Math.Min(least.Seconds, rounded.Seconds / crowMetres);
                least = new Leg(metres, seconds);
            }
        }

        return least;
    }

    private static Leg Stretched(Leg leg, double factor) => leg with { Seconds = leg.Seconds * factor };

    private static (double X, double Y, double Z) InSpace(GeoPoint point) =>
        StraightLineTravel.Direction(point, GeoPoint.EarthRadiusMetres);
}
