using System.Numerics;
using System.Runtime.CompilerServices;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Screening;

/// <summary>The bound of <see cref="GroupLegs"/>, for a group in each vector lane, with seats and wait limits added.</summary>
/// <remarks>
/// It stays a bound because costs only grow with legs, and the legs are floors; because a pickup is barred only when even
/// the earliest arrival is late; and because all terms are positive, so rounding is within <see cref="RoundUp"/>.
/// </remarks>
internal sealed unsafe class CeilingKernel(MatchingProblem problem)
{
    /// <summary>More than the relative error that single precision gathers along a route.</summary>
    public const float RoundUp = 1 + 4e-6f;

    private readonly Rate _driver = Rate.OfDriver(problem.Rules.Tariff);
    private readonly float _basePay = (float)problem.Rules.Tariff.DriverPay(default);
    private readonly float _capacity = problem.Rules.Capacity;
    private readonly bool _timed = Array.Exists(problem.Riders, rider => rider.MaxWaitSeconds is not null);

    private static Vector<float> Never => new(float.PositiveInfinity);

    /// <summary>Writes a ceiling for each lane in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(LaneBuffer lanes, Span<float> ceilings)
    {
        var size = lanes.Stops / 2;
        var nodes = OrderLattice.Of(size).Nodes;

        // A cost and a time for each node, then the two rates for each set of riders aboard.
        Vector<float>* reached = lanes.Scratch(2 * nodes.Length + (2 << size)),
            rates = reached + 2 * nodes.Length;
        (rates[0], rates[1]) = (new((float)_driver.PerMetre), new((float)_driver.PerSecond));
        for (var lane = 0; lane < lanes.InUse; lane += Vector<float>.Count)
        {
            var (credit, seats) = (Vector<float>.Zero, Vector<float>.Zero);
            for (var member = 0; member < size; member++)
            {
                var rider = lanes.RowsOf(member) + lane;
                (credit, seats) = (credit + Load(rider, RiderRow.Credit), seats + Load(rider, RiderRow.Seats));
                reached[2 * member] = reached[2 * member + 1] = Vector<float>.Zero;
                for (
                    Vector<float>* without = rates, with = rates + (2 << member), end = with;
                    without < end;
                    without += 2, with += 2
                )
                {
                    with[0] = without[0] + Load(rider, RiderRow.RefundPerMetre);
                    with[1] = without[1] + Load(rider, RiderRow.RefundPerSecond);
                }
            }

            var untimed = _timed ? WalkTimed(lanes, lane, nodes, reached, rates) : size;
            Walk(nodes.AsSpan(untimed), (Vector<float>*)(lanes.Leg(0, 0) + lane), reached, reached + 2 * untimed, rates);
            var least = Never;
            for (var last = nodes.Length - size; last < nodes.Length; last++)
            {
                least = Vector.MinNative(least, reached[2 * last]);
            }

            var overfull = Vector.GreaterThan<float>(seats, new(_capacity)) & Never;
            (credit * RoundUp - (least + overfull + new Vector<float>(_basePay)) * (2 - RoundUp)).CopyTo(ceilings[lane..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Load(float* rider, int row) => Vector.Load(rider + row * LaneBuffer.Width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Walk(
        ReadOnlySpan<OrderLattice.Node> nodes,
        Vector<float>* legs,
        Vector<float>* reached,
        Vector<float>* next,
        Vector<float>* rates
    )
    {
        foreach (ref readonly var node in nodes)
        {
            var (perMetre, perSecond, cheapest) = (rates[2 * node.Aboard], rates[2 * node.Aboard + 1], Never);
            foreach (var arc in node.Incoming)
            {
                var leg = legs + (nint)arc.Leg * (2 * LaneBuffer.VectorsPerRow);
                cheapest = Vector.MinNative(
                    cheapest,
                    leg[0] * perMetre + leg[LaneBuffer.VectorsPerRow] * perSecond + reached[2 * (nint)arc.From]
                );
            }

            *next = cheapest;
            next += 2;
        }
    }

    /// <summary>Walks the nodes that come before or at a pickup, keeping the earliest arrival too. Returns the first other node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WalkTimed(
        LaneBuffer lanes,
        int lane,
        OrderLattice.Node[] nodes,
        Vector<float>* reached,
        Vector<float>* rates
    )
    {
        var legs = (Vector<float>*)(lanes.Leg(0, 0) + lane);
        var index = lanes.Stops / 2;
        for (; nodes[index].Timed; index++)
        {
            ref readonly var node = ref nodes[index];
            var (perMetre, perSecond, cheapest, earliest) = (rates[2 * node.Aboard], rates[2 * node.Aboard + 1], Never, Never);
            var latest = (node.Stop & 1) == 0 ? Load(lanes.RowsOf(node.Stop >> 1) + lane, RiderRow.MaxWait) : Never;
            foreach (var arc in node.Incoming)
            {
                Vector<float>* leg = legs + (nint)arc.Leg * (2 * LaneBuffer.VectorsPerRow),
                    before = reached + 2 * (nint)arc.From;
                var time = before[1] + leg[LaneBuffer.VectorsPerRow];
                var late = Vector.GreaterThan<float>(time, latest) & Never;
                earliest = Vector.MinNative(earliest, time + late);
                cheapest = Vector.MinNative(
                    cheapest,
                    leg[0] * perMetre + leg[LaneBuffer.VectorsPerRow] * perSecond + before[0] + late
                );
            }

            reached[2 * index] = cheapest;
            reached[2 * index + 1] = earliest;
        }

        return index;
    }
}
