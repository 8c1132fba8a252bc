using System.Numerics;
using System.Runtime.CompilerServices;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Screening;

/// <summary>Floors from the chord between two places, which is never longer than the great circle. They need no table.</summary>
internal sealed class CrowFloors : LegFloors
{
    private static readonly ConditionalWeakTable<RoadNetwork, StrongBox<Leg>> Networks = [];

    private readonly Vector3[] _positions;
    private readonly Leg _leastPerMetre;
    private readonly float _roundingMetres = 0.001f;

    /// <param name="leastPerMetre">The least driving that gains a metre as the crow flies.</param>
    public CrowFloors(Place[] places, Leg leastPerMetre)
    {
        // Measured from one of the places, a city's positions keep their centimetres in single precision.
        (_positions, _leastPerMetre) = (new Vector3[places.Length], leastPerMetre);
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
        Networks
            .GetValue(network, static network =>
            {
                var least = new Leg(Lanes.Far, Lanes.Far);
                foreach (var road in network.Roads)
                {
                    var (leg, crow) = (
                        PathCost.ToLeg(PathCost.Of(road.Leg)),
                        network.Nodes[road.From].MetresTo(network.Nodes[road.To])
                    );
                    if (crow > 0)
                    {
                        least = new Leg(Math.Min(least.Metres, leg.Metres / crow), Math.Min(least.Seconds, leg.Seconds / crow));
                    }
                }

                return new StrongBox<Leg>(least);
            })
            .Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override unsafe void Fill(Lanes lanes, ReadOnlySpan<(int From, int To)> legs)
    {
        var axes = lanes.Scratch(lanes.Stops * 3 * Lanes.Vectors);
        for (var stop = 0; stop < lanes.Stops; stop++)
        {
            var places = lanes.Places(stop);
            var row = (float*)axes + stop * 3 * Lanes.Count;
            for (var lane = 0; lane < lanes.InUse; lane++)
            {
                ref readonly var position = ref _positions[places[lane]];
                (row[lane], row[Lanes.Count + lane], row[2 * Lanes.Count + lane]) = (position.X, position.Y, position.Z);
            }
        }

        var (rounding, metres, seconds) = (
            new Vector<float>(_roundingMetres),
            (float)_leastPerMetre.Metres,
            (float)_leastPerMetre.Seconds
        );
        var (axis, vectors) = (Lanes.Vectors, lanes.InUse / Vector<float>.Count);
        foreach (var (from, to) in legs)
        {
            Vector<float>* leg = (Vector<float>*)lanes.Leg(from, to),
                a = axes + from * 3 * axis,
                b = axes + to * 3 * axis;
            for (var end = leg + vectors; leg < end; leg++, a++, b++)
            {
                var (x, y, z) = (a[0] - b[0], a[axis] - b[axis], a[2 * axis] - b[2 * axis]);
                var chord = Vector.MaxNative(Vector.SquareRoot(x * x + y * y + z * z) - rounding, Vector<float>.Zero);
                (leg[0], leg[Lanes.Vectors]) = (chord * metres, chord * seconds);
            }
        }
    }

    private static (double X, double Y, double Z) InSpace(GeoPoint point) =>
        StraightLineTravel.Direction(point, GeoPoint.EarthRadiusMetres);
}
