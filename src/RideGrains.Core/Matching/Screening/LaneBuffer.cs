using System.Numerics;
using System.Runtime.CompilerServices;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Screening;

/// <summary>
/// A thread's scratch space for screening groups of one size with vector instructions. A row holds one quantity, and a lane is
/// one position in every row, which belongs to one group. The rows are pinned and aligned, and sized for the largest group.
/// </summary>
internal sealed unsafe class LaneBuffer
{
    /// <summary>The lanes in a row.</summary>
    public const int Width = 64;

    /// <summary>Stands for an endless leg or wait, because infinity times a rate of zero is not a number.</summary>
    public const float Endless = 1e12f;

    private const int AlignmentBytes = 64;
    private const int MostStops = 2 * RideRules.MaxCapacity;
    private const int RiderRows = RideRules.MaxCapacity * RiderRow.Count;
    private const int LegRows = 2 * MostStops * MostStops;

    [ThreadStatic]
    private static LaneBuffer? _ofThread;

    // The spare row leaves room to align the first.
    private readonly float[] _rows = GC.AllocateArray<float>((RiderRows + LegRows + 1) * Width, pinned: true);
    private float[] _scratch = [];

    public static int VectorsPerRow => Width / Vector<float>.Count;

    /// <summary>The stops of each group.</summary>
    public int Stops { get; private set; }

    /// <summary>The lanes in use, which fill a whole number of vectors.</summary>
    public int InUse { get; private set; }

    public static LaneBuffer OfThread() => _ofThread ??= new LaneBuffer();

    public void Use(int size, int groups)
    {
        var roundedUpToVectors = (groups + Vector<float>.Count - 1) & -Vector<float>.Count;
        Stops = 2 * size;
        InUse = Math.Min(Width, roundedUpToVectors);
    }

    /// <summary>The first of a member's rows, from which <see cref="RiderRow"/> counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* RowsOf(int member) => Aligned(_rows) + member * RiderRow.Count * Width;

    /// <summary>The row of a stop's place numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* Places(int stop)
    {
        var row = StopNumber.IsPickup(stop) ? RiderRow.Pickup : RiderRow.Dropoff;
        return (int*)RowsOf(StopNumber.RiderOf(stop)) + row * Width;
    }

    /// <summary>A leg's row of metres, which its row of seconds follows. Legs lie in the order of their numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* Leg(int from, int to) => Aligned(_rows) + (RiderRows + 2 * (from * Stops + to)) * Width;

    /// <summary>Room for this many vectors.</summary>
    public Vector<float>* Scratch(int vectors)
    {
        var length = vectors * Vector<float>.Count + Width;
        if (_scratch.Length < length)
        {
            _scratch = GC.AllocateArray<float>(length, pinned: true);
        }

        return (Vector<float>*)Aligned(_scratch);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float* Aligned(float[] pinned)
    {
        var start = (nint)Unsafe.AsPointer(ref pinned[0]);
        return (float*)((start + AlignmentBytes - 1) & -AlignmentBytes);
    }
}
