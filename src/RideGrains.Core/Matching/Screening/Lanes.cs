using System.Numerics;
using System.Runtime.CompilerServices;

namespace RideGrains.Core.Matching.Screening;

/// <summary>The rows that <see cref="Lanes"/> holds for each rider of a group.</summary>
internal enum Field
{
    Pickup,
    Dropoff,
    RefundPerMetre,
    RefundPerSecond,
    Credit,
    Seats,
    MaxWait,
}

/// <summary>
/// A thread's scratch space for screening: groups of one size side by side, one in each lane of every row. The rows are
/// pinned and aligned, and sized for the largest group.
/// </summary>
internal sealed unsafe class Lanes
{
    public const int Count = 64;

    /// <summary>Stands for an endless leg or wait, because infinity times a rate of zero is not a number.</summary>
    public const float Far = 1e12f;

    private const int Fields = (int)Field.MaxWait + 1;
    private const int RiderRows = RideRules.MaxCapacity * Fields;
    private const int LegRows = 2 * (2 * RideRules.MaxCapacity) * (2 * RideRules.MaxCapacity);

    [ThreadStatic]
    private static Lanes? _ofThread;

    private readonly float[] _rows = GC.AllocateArray<float>((RiderRows + LegRows + 1) * Count, pinned: true);
    private float[] _nodes = [];

    public static int Vectors => Count / Vector<float>.Count;

    public int Stops { get; private set; }

    /// <summary>A whole number of vectors.</summary>
    public int InUse { get; private set; }

    public static Lanes OfThread() => _ofThread ??= new Lanes();

    public void Use(int size, int groups) =>
        (Stops, InUse) = (2 * size, Math.Min(Count, groups + Vector<float>.Count - 1 & -Vector<float>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* Row(int member, Field field) => Aligned(_rows) + (member * Fields + (int)field) * Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* Places(int stop) => (int*)Row(stop >> 1, Field.Pickup + (stop & 1));

    /// <summary>A leg's row of metres, which its row of seconds follows. Legs lie in the order of their lattice numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* Leg(int from, int to) => Aligned(_rows) + (RiderRows + 2 * (from * Stops + to)) * Count;

    /// <summary>Room for this many vectors.</summary>
    public Vector<float>* Scratch(int vectors)
    {
        var length = vectors * Vector<float>.Count + Count;
        return (Vector<float>*)Aligned(_nodes.Length >= length ? _nodes : _nodes = GC.AllocateArray<float>(length, pinned: true));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float* Aligned(float[] pinned) => (float*)((nint)Unsafe.AsPointer(ref pinned[0]) + 63 & -64);
}
