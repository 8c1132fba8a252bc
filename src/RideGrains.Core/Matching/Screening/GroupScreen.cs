using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private readonly float[] _fields;

    public GroupScreen(Roster roster, CancellationToken cancellation)
    {
        Roster = roster;
        _floors = LegFloors.For(roster, cancellation);
        _kernel = new CeilingKernel(roster);
        _fields = new float[roster.Count * Lanes.Fields];
        for (var index = 0; index < roster.Count; index++)
        {
            var (rider, terms) = (roster.Riders[index], roster.Terms[index]);
            Set(Field.Pickup, BitConverter.Int32BitsToSingle(terms.Pickup));
            Set(Field.Dropoff, BitConverter.Int32BitsToSingle(terms.Dropoff));
            Set(Field.DirectMetres, (float)rider.Direct.Metres);
            Set(Field.DirectSeconds, (float)rider.Direct.Seconds);
            Set(Field.RefundPerMetre, (float)terms.Refund.PerMetre);
            Set(Field.RefundPerSecond, (float)terms.Refund.PerSecond);
            Set(Field.Credit, (float)terms.Credit);
            Set(Field.Seats, rider.Seats);
            Set(Field.MaxWait, (float)(rider.MaxWaitSeconds + RideRules.SlackSeconds ?? Lanes.Far) * CeilingKernel.RoundUp);

            void Set(Field field, float value) => _fields[index * Lanes.Fields + (int)field] = value;
        }
    }

    public Roster Roster { get; }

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
        var lanes = Lanes.OfThread(size, ceilings.Length);
        Span<int> riders = stackalloc int[Lanes.Count];
        Span<float> block = stackalloc float[Lanes.Count];
        for (var member = 0; member < core.Length; member++)
        {
            riders.Fill(core[member]);
            Seat(lanes, member, riders);
        }

        ReadOnlySpan<(int From, int To)> legs = LegsBySize[size];
        for (var first = 0; first < ceilings.Length; first += Lanes.Count)
        {
            var count = Math.Min(Lanes.Count, ceilings.Length - first);
            lanes = Lanes.OfThread(size, count);
            for (var member = 0; member < stride; member++)
            {
                for (var lane = 0; lane < lanes.InUse; lane++)
                {
                    riders[lane] = candidates[(first + Math.Min(lane, count - 1)) * stride + member];
                }

                Seat(lanes, core.Length + member, riders);
            }

            // The legs within the core stay as the first block left them.
            _floors.Fill(lanes, first == 0 ? legs : legs[(4 * core.Length * (core.Length - 1))..]);
            _kernel.Run(lanes, MemoryMarshal.Cast<float, Vector<float>>(block[..lanes.InUse]));
            block[..count].CopyTo(ceilings[first..]);
        }
    }

    public void Dispose() => _floors.Dispose();

    private static (int From, int To)[] Legs(int size)
    {
        var legs = new List<(int, int)>();
        for (var stop = 2; stop < 2 * size; stop++)
        {
            for (var earlier = 0; earlier < stop - stop % 2; earlier++)
            {
                legs.Add((earlier, stop));
                legs.Add((stop, earlier));
            }
        }

        // Two riders' cab is empty after a drop-off with a pickup still to come.
        return [.. legs.Where(leg => size > 2 || leg is not ((1, 2) or (3, 0)))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Seat(Lanes lanes, int member, ReadOnlySpan<int> riders)
    {
        fixed (float* fields = _fields, rows = lanes.Row(member, 0))
        {
            for (var lane = 0; lane < lanes.InUse; lane++)
            {
                var source = fields + riders[lane] * Lanes.Fields;
                for (var field = 0; field < Lanes.Fields; field++)
                {
                    rows[field * Lanes.Count + lane] = source[field];
                }
            }
        }

        lanes.Row(member, Field.DirectMetres).CopyTo(lanes.Metres(2 * member, 2 * member + 1));
        lanes.Row(member, Field.DirectSeconds).CopyTo(lanes.Seconds(2 * member, 2 * member + 1));
    }
}
