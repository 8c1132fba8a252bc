using System.Numerics;
using System.Runtime.CompilerServices;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Screening;

/// <summary>The bound of <see cref="GroupLegs"/>, for a group in each vector lane, with seats and wait limits added.</summary>
/// <remarks>
/// It stays a bound because costs only grow with legs, and the legs are floors; because a pickup is barred only when even
/// the earliest arrival is late; and because all terms are positive, so rounding is within <see cref="RoundUp"/>.
/// </remarks>
internal sealed class CeilingKernel(Roster roster)
{
    /// <summary>More than the relative error that single precision gathers along a route.</summary>
    public const float RoundUp = 1 + 4e-6f;

    private readonly Rate _driver = Rate.OfDriver(roster.Rules.Tariff);
    private readonly float _basePay = (float)roster.Rules.Tariff.DriverPay(default);
    private readonly bool _timed = Array.Exists(roster.Riders, rider => rider.MaxWaitSeconds is not null);

    private static Vector<float> Never => new(float.PositiveInfinity);

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Run(Lanes lanes, Span<Vector<float>> ceilings)
    {
        var size = lanes.Stops / 2;
        var lattice = OrderLattice.Of(size);
        var nodes = lattice.Nodes;
        var rates = stackalloc Vector<float>[2 << size];
        (rates[0], rates[1]) = (new((float)_driver.PerMetre), new((float)_driver.PerSecond));
        fixed (Vector<float>* legs = lanes.Legs, costs = lanes.Nodes(lattice))
        {
            var times = costs + nodes.Length;
            for (var vector = 0; vector < ceilings.Length; vector++)
            {
                var (credit, seats, least) = (Vector<float>.Zero, Vector<float>.Zero, Never);
                for (var member = 0; member < size; member++)
                {
                    credit += lanes.At(member, Field.Credit, vector);
                    seats += lanes.At(member, Field.Seats, vector);
                    costs[member] = times[member] = Vector<float>.Zero;
                    var perMetre = lanes.At(member, Field.RefundPerMetre, vector);
                    var perSecond = lanes.At(member, Field.RefundPerSecond, vector);
                    for (var others = 0; others < 2 << member; others += 2)
                    {
                        rates[(2 << member) + others] = rates[others] + perMetre;
                        rates[(2 << member) + others + 1] = rates[others + 1] + perSecond;
                    }
                }

                for (var index = size; index < nodes.Length; index++)
                {
                    ref readonly var node = ref nodes[index];
                    var (perMetre, perSecond, cheapest) = (rates[2 * node.Aboard], rates[2 * node.Aboard + 1], Never);
                    if (_timed && node.Timed)
                    {
                        var latest = (node.Stop & 1) == 0 ? lanes.At(node.Stop >> 1, Field.MaxWait, vector) : Never;
                        var earliest = Never;
                        foreach (var arc in node.Arcs)
                        {
                            var leg = legs + arc.Leg * 2 * Lanes.Vectors + vector;
                            var time = times[arc.From] + leg[Lanes.Vectors];
                            var late = Vector.GreaterThan<float>(time, latest) & Never;
                            earliest = Vector.MinNative(earliest, time + late);
                            cheapest = Vector.MinNative(cheapest, Cost(costs[arc.From] + late, leg, perMetre, perSecond));
                        }

                        times[index] = earliest;
                    }
                    else
                    {
                        foreach (var arc in node.Arcs)
                        {
                            var leg = legs + arc.Leg * 2 * Lanes.Vectors + vector;
                            cheapest = Vector.MinNative(cheapest, Cost(costs[arc.From], leg, perMetre, perSecond));
                        }
                    }

                    costs[index] = cheapest;
                }

                for (var last = nodes.Length - size; last < nodes.Length; last++)
                {
                    least = Vector.MinNative(least, costs[last]);
                }

                var overfull = Vector.GreaterThan<float>(seats, new(roster.Rules.Capacity)) & Never;
                ceilings[vector] = credit * RoundUp - (least + overfull + new Vector<float>(_basePay)) * (2 - RoundUp);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector<float> Cost(Vector<float> before, Vector<float>* leg, Vector<float> metre, Vector<float> second) =>
        before + (leg[0] * metre + leg[Lanes.Vectors] * second);
}
