using System.Numerics;
using System.Runtime.CompilerServices;

namespace RideGrains.Core.Matching.Screening;

/// <summary>Hands out the greatest of many scores one by one, without sorting the rest. For one thread.</summary>
internal sealed class ScoreRanking(int mostScores)
{
    private const int Block = 64;

    private readonly float[] _scores = new float[mostScores + Block];

    /// <summary>The greatest score of each block.</summary>
    private readonly float[] _peaks = new float[mostScores / Block + 1 + Block];
    private int _blocks;

    /// <summary>The space for this many scores. Call <see cref="Start"/> once they are written.</summary>
    public Span<float> Scores(int count)
    {
        _blocks = (count + Block - 1) / Block;
        _scores.AsSpan(count, Block).Fill(float.NegativeInfinity);
        return _scores.AsSpan(0, count);
    }

    public void Start()
    {
        _peaks.AsSpan(_blocks, Block).Fill(float.NegativeInfinity);
        for (var block = 0; block < _blocks; block++)
        {
            _peaks[block] = Max(_scores, block * Block, Block);
        }
    }

    /// <summary>Takes the index of the greatest score left, the lowest of equals, if that score is above the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryTake(double floor, out int index)
    {
        var peak = Max(_peaks, 0, _blocks);
        index = -1;
        if (peak > floor)
        {
            var block = IndexOf(_peaks, 0, peak);
            index = IndexOf(_scores, block * Block, peak);
            _scores[index] = float.NegativeInfinity;
            _peaks[block] = Max(_scores, block * Block, Block);
        }

        return index >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Max(float[] values, int start, int count)
    {
        var most = new Vector<float>(float.NegativeInfinity);
        for (var index = start; index < start + count; index += Vector<float>.Count)
        {
            most = Vector.MaxNative(most, new Vector<float>(values, index));
        }

        var peak = most[0];
        for (var lane = 1; lane < Vector<float>.Count; lane++)
        {
            peak = float.MaxNative(peak, most[lane]);
        }

        return peak;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(float[] values, int start, float value)
    {
        var lane = Vector.IndexOf(new Vector<float>(values, start), value);
        while (lane < 0)
        {
            start += Vector<float>.Count;
            lane = Vector.IndexOf(new Vector<float>(values, start), value);
        }

        return start + lane;
    }
}
