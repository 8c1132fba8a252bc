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

    private const float RoundDown = 2 - RoundUp;

    private readonly Rate _driver = Rate.OfDriver(problem.Rules.Tariff);
    private readonly float _basePay = (float)problem.Rules.Tariff.DriverPay(default);
    private readonly float _capacity = problem.Rules.Capacity;
    private readonly bool _hasWaitLimits = Array.Exists(problem.Riders, rider => rider.MaxWaitSeconds is not null);

    private static Vector<float> Never => new(float.PositiveInfinity);

    /// <summary>Writes a ceiling for each lane in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(LaneBuffer lanes, Span<float> ceilings)
    {
        var size = lanes.Stops / 2;
        var nodes = OrderLattice.Of(size).Nodes;

        // A cost and a time for each node, then the rates per metre and per second for each set of riders aboard.
        var reached = lanes.Scratch(2 * nodes.Length + (2 << size));
        var rates = reached + 2 * nodes.Length;
        rates[0] = new Vector<float>((float)_driver.PerMetre);
        rates[1] = new Vector<float>((float)_driver.PerSecond);
        for (var lane = 0; lane < lanes.InUse; lane += Vector<float>.Count)
        {
            var credit = Vector<float>.Zero;
            var seats = Vector<float>.Zero;
            for (var member = 0; member < size; member++)
            {
                var rider = lanes.RowsOf(member) + lane;
                credit += Load(rider, RiderRow.Credit);
                seats += Load(rider, RiderRow.Seats);
                reached[2 * member] = Vector<float>.Zero;
                reached[2 * member + 1] = Vector<float>.Zero;
                AddRatesWith(member, rider, rates);
            }

            var firstUntimed = _hasWaitLimits ? WalkTimed(lanes, lane, nodes, reached, rates) : size;
            var legs = (Vector<float>*)(lanes.Leg(0, 0) + lane);
            Walk(nodes.AsSpan(firstUntimed), legs, reached, reached + 2 * firstUntimed, rates);
            var leastCost = Never;
            for (var last = nodes.Length - size; last < nodes.Length; last++)
            {
                leastCost = Vector.MinNative(leastCost, reached[2 * last]);
            }

            var neverIfOverfull = Vector.GreaterThan<float>(seats, new(_capacity)) & Never;
            var cost = leastCost + neverIfOverfull + new Vector<float>(_basePay);
            var ceiling = credit * RoundUp - cost * RoundDown;
            ceiling.CopyTo(ceilings[lane..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Load(float* rider, int row) => Vector.Load(rider + row * LaneBuffer.Width);

    /// <summary>From the rates of every set of earlier members, makes those of the same set with this member aboard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRatesWith(int member, float* rider, Vector<float>* rates)
    {
        var end = rates + (2 << member);
        var with = end;
        for (var without = rates; without < end; without += 2, with += 2)
        {
            with[0] = without[0] + Load(rider, RiderRow.RefundPerMetre);
            with[1] = without[1] + Load(rider, RiderRow.RefundPerSecond);
        }
    }

    /// <summary>Works out the least cost of reaching each of these nodes, and writes them from <c>next</c> on.</summary>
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
            var perMetre = rates[2 * node.Aboard];
            var perSecond = rates[2 * node.Aboard + 1];
            var cheapest = Never;
            foreach (var incoming in node.Incoming)
            {
                var leg = legs + (nint)incoming.Leg * (2 * LaneBuffer.VectorsPerRow);
                var legCost = leg[0] * perMetre + leg[LaneBuffer.VectorsPerRow] * perSecond;
                cheapest = Vector.MinNative(cheapest, legCost + reached[2 * (nint)incoming.From]);
            }

            *next = cheapest;
            next += 2;
        }
    }

    /// <summary>Walks the nodes that come before or at a pickup, and keeps the earliest arrival too.</summary>
    /// <returns>The first node that was not walked.</returns>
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
            var perMetre = rates[2 * node.Aboard];
            var perSecond = rates[2 * node.Aboard + 1];
            var latest = Never;
            if (StopNumber.IsPickup(node.Stop))
            {
                latest = Load(lanes.RowsOf(StopNumber.RiderOf(node.Stop)) + lane, RiderRow.MaxWait);
            }

            var cheapest = Never;
            var earliest = Never;
            foreach (var incoming in node.Incoming)
            {
                var leg = legs + (nint)incoming.Leg * (2 * LaneBuffer.VectorsPerRow);
                var before = reached + 2 * (nint)incoming.From;
                var seconds = leg[LaneBuffer.VectorsPerRow];
                var arrival = before[1] + seconds;
                var neverIfLate = Vector.GreaterThan<float>(arrival, latest) & Never;
                var cost = leg[0] * perMetre + seconds * perSecond + before[0];
                earliest = Vector.MinNative(earliest, arrival + neverIfLate);
                cheapest = Vector.MinNative(cheapest, cost + neverIfLate);
            }

            reached[2 * index] = cheapest;
            reached[2 * index + 1] = earliest;
        }

        return index;
    }
}
