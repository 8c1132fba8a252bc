using System.Runtime.CompilerServices;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Screening;

/// <summary>
/// Puts a ceiling on the savings of many groups at once, so that <see cref="StopOrderSearch"/> need only see the few that
/// could matter. Safe to share between threads.
/// </summary>
internal sealed class GroupScreen : IDisposable
{
    /// <summary>For each size, the legs between different riders that some order drives, with later riders' legs last.</summary>
    private static readonly (int From, int To)[][] LegsBySize = [.. Enumerable.Range(0, RideRules.MaxCapacity + 1).Select(Legs)];

    private readonly LegFloors _floors;
    private readonly CeilingKernel _kernel;
    private readonly Entry[] _entries;

    public GroupScreen(MatchingProblem problem, CancellationToken cancellation)
    {
        Problem = problem;
        _floors = LegFloors.For(problem, cancellation);
        _kernel = new CeilingKernel(problem);
        _entries = [.. problem.Riders.Zip(problem.Terms, Entry.Of)];
    }

    public MatchingProblem Problem { get; }

    /// <summary>Gives each candidate a ceiling on the saving of the group that it forms with the core.</summary>
    /// <param name="core">The riders that all the groups have in common.</param>
    /// <param name="candidates">The other riders of each group in turn, the same number for each ceiling.</param>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Ceilings(ReadOnlySpan<int> core, ReadOnlySpan<int> candidates, Span<float> ceilings)
    {
        if (ceilings.IsEmpty)
        {
            return;
        }

        var stride = candidates.Length / ceilings.Length;
        var size = core.Length + stride;
        var lanes = LaneBuffer.OfThread();
        lanes.Use(size, ceilings.Length);
        for (var member = 0; member < core.Length; member++)
        {
            LoadMember(lanes, member, core.Slice(member, 1), stride: 0);
        }

        Span<float> block = stackalloc float[LaneBuffer.Width];
        ReadOnlySpan<(int From, int To)> legs = LegsBySize[size];
        var legsWithinCore = 4 * core.Length * (core.Length - 1);
        for (var first = 0; first < ceilings.Length; first += LaneBuffer.Width)
        {
            var count = Math.Min(LaneBuffer.Width, ceilings.Length - first);
            lanes.Use(size, count);
            for (var member = 0; member < stride; member++)
            {
                var riders = candidates.Slice(first * stride + member, (count - 1) * stride + 1);
                LoadMember(lanes, core.Length + member, riders, stride);
            }

            // The legs within the core stay as the first block left them.
            _floors.Fill(lanes, first == 0 ? legs : legs[legsWithinCore..]);
            _kernel.Run(lanes, block);
            block[..count].CopyTo(ceilings[first..]);
        }
    }

    public void Dispose() => _floors.Dispose();

    private static (int From, int To)[] Legs(int size)
    {
        var legs = new List<(int, int)>();
        for (var stop = 2; stop < 2 * size; stop++)
        {
            var ownPickup = StopNumber.Pickup(StopNumber.RiderOf(stop));
            for (var earlier = 0; earlier < ownPickup; earlier++)
            {
                legs.Add((earlier, stop));
                legs.Add((stop, earlier));
            }
        }

        // With two riders, a leg from one's drop-off to the other's pickup would be driven empty.
        if (size == 2)
        {
            legs.Remove((StopNumber.Dropoff(0), StopNumber.Pickup(1)));
            legs.Remove((StopNumber.Dropoff(1), StopNumber.Pickup(0)));
        }

        return [.. legs];
    }

    /// <summary>Makes every stride-th rider this member of a lane's group. The last one also fills any lanes left over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void LoadMember(LaneBuffer lanes, int member, ReadOnlySpan<int> riders, int stride)
    {
        var entries = _entries;
        var lane = lanes.RowsOf(member);
        var end = lane + lanes.InUse;
        var direct = lanes.Leg(StopNumber.Pickup(member), StopNumber.Dropoff(member));
        for (var index = 0; lane < end; lane++, direct++, index = Math.Min(index + stride, riders.Length - 1))
        {
            ref readonly var entry = ref entries[riders[index]];
            ((int*)lane)[RiderRow.Pickup * LaneBuffer.Width] = entry.Pickup;
            ((int*)lane)[RiderRow.Dropoff * LaneBuffer.Width] = entry.Dropoff;
            lane[RiderRow.RefundPerMetre * LaneBuffer.Width] = entry.RefundPerMetre;
            lane[RiderRow.RefundPerSecond * LaneBuffer.Width] = entry.RefundPerSecond;
            lane[RiderRow.Credit * LaneBuffer.Width] = entry.Credit;
            lane[RiderRow.Seats * LaneBuffer.Width] = entry.Seats;
            lane[RiderRow.MaxWait * LaneBuffer.Width] = entry.MaxWait;
            direct[0] = entry.Metres;
            direct[LaneBuffer.Width] = entry.Seconds;
        }
    }

    /// <summary>A rider's terms in single precision.</summary>
    private readonly record struct Entry(
        int Pickup,
        int Dropoff,
        float Metres,
        float Seconds,
        float RefundPerMetre,
        float RefundPerSecond,
        float Credit,
        float Seats,
        float MaxWait
    )
    {
        public static Entry Of(Rider rider, RiderTerms terms)
        {
            var maxWait = rider.MaxWaitSeconds is { } seconds ? (float)(seconds + RideRules.SlackSeconds) : LaneBuffer.Endless;
            return new Entry(
                terms.Pickup,
                terms.Dropoff,
                (float)rider.Direct.Metres,
                (float)rider.Direct.Seconds,
                (float)terms.Refund.PerMetre,
                (float)terms.Refund.PerSecond,
                (float)terms.Credit,
                rider.Seats,
                maxWait * CeilingKernel.RoundUp
            );
        }
    }
}
