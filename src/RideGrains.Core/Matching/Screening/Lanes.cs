using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Screening;

/// <summary>What <see cref="Lanes"/> holds about each rider of a group.</summary>
internal enum Field
{
    Pickup,
    Dropoff,
    DirectMetres,
    DirectSeconds,
    RefundPerMetre,
    RefundPerSecond,
    Credit,
    Seats,
    MaxWait,
}

/// <summary>A thread's scratch space for screening: groups of one size side by side, one in each lane of every row.</summary>
internal sealed class Lanes
{
    public const int Count = 64;
    public const int Fields = (int)Field.MaxWait + 1;

    /// <summary>Stands for an endless leg or wait, because infinity times a rate of zero is not a number.</summary>
    public const float Far = 1e12f;

    private const int MostStops = 2 * RideRules.MaxCapacity;

    [ThreadStatic]
    private static Lanes? _ofThread;

    private readonly float[] _riders = new float[RideRules.MaxCapacity * Fields * Count];
    private readonly float[] _legs = new float[MostStops * MostStops * 2 * Count];
    private Vector<float>[] _nodes = [];

    public static int Vectors => Count / Vector<float>.Count;

    public int Stops { get; private set; }

    /// <summary>A whole number of vectors.</summary>
    public int InUse { get; private set; }

    /// <summary>For each leg, numbered as in the lattice, a row of metres and a row of seconds.</summary>
    public Span<Vector<float>> Legs => MemoryMarshal.Cast<float, Vector<float>>(_legs.AsSpan());

    public static Lanes OfThread(int size, int groups)
    {
        var lanes = _ofThread ??= new Lanes();
        lanes.Stops = 2 * size;
        lanes.InUse = Math.Min(Count, (groups + Vector<float>.Count - 1) & -Vector<float>.Count);
        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Vector<int> Gather(int* table, Vector<int> indices)
    {
        if (Avx2.IsSupported && Vector<int>.Count == Vector256<int>.Count)
        {
            return Avx2.GatherVector256(table, indices.AsVector256(), sizeof(int)).AsVector();
        }

        var values = indices;
        for (var lane = 0; lane < Vector<int>.Count; lane++)
        {
            ((int*)&values)[lane] = table[((int*)&values)[lane]];
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Row(int member, Field field) => _riders.AsSpan((member * Fields + (int)field) * Count, InUse);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> At(int member, Field field, int vector) =>
        new(_riders, (member * Fields + (int)field) * Count + vector * Vector<float>.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Places(int stop) => MemoryMarshal.Cast<float, int>(Row(stop >> 1, Field.Pickup + (stop & 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Metres(int from, int to) => _legs.AsSpan((from * Stops + to) * 2 * Count, InUse);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Seconds(int from, int to) => _legs.AsSpan(((from * Stops + to) * 2 + 1) * Count, InUse);

    /// <summary>Two vectors for each node of a lattice.</summary>
    public Span<Vector<float>> Nodes(OrderLattice lattice) =>
        _nodes.Length >= 2 * lattice.Nodes.Length ? _nodes : _nodes = new Vector<float>[2 * lattice.Nodes.Length];
}
