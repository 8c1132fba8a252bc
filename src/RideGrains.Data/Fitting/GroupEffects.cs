using System.Runtime.Intrinsics;

namespace RideGrains.Data.Fitting;

/// <summary>
/// The effect of each group of one <see cref="Grouping"/>, learnt by Adam (Kingma and Ba, 2015). A normal prior pulls
/// each effect toward zero, so a group with little evidence adds little. See <see cref="Lanes"/> for the vectors.
/// </summary>
internal sealed class GroupEffects
{
    private const float SlopeMemory = 0.9f;
    private const float SquareMemory = 0.99f;

    /// <summary>No step is scaled for a wider prior than this, or the first ones would overshoot.</summary>
    private const float WidestStep = 0.5f;

    private readonly int[] _groupOf;
    private readonly Vector256<float> _deviation;

    // In units of the deviation, in which every prior is the standard normal.
    private readonly Vector256<float>[] _effects;
    private readonly Vector256<float>[] _slopes;
    private readonly Vector256<float>[] _meanSlopes;
    private readonly Vector256<float>[] _meanSquares;
    private int _steps;

    public GroupEffects(Grouping grouping)
    {
        var groups = grouping.GroupOf.Max() + 1;
        _groupOf = grouping.GroupOf;
        _deviation = Lanes.Of(Vector256.Create((float)grouping.PatternDeviation), (float)grouping.SharedDeviation);
        _effects = new Vector256<float>[groups];
        _slopes = new Vector256<float>[groups];
        _meanSlopes = new Vector256<float>[groups];
        _meanSquares = new Vector256<float>[groups];
    }

    /// <summary>Adds to each member the effect of its group.</summary>
    public void AddTo(Span<Vector256<float>> members)
    {
        for (var member = 0; member < members.Length; member++)
        {
            members[member] += _deviation * _effects[_groupOf[member]];
        }
    }

    /// <summary>Takes one step downhill.</summary>
    /// <param name="memberSlopes">The slope of the loss in each member's sum of effects.</param>
    /// <param name="stepSize">About how many deviations an effect may move.</param>
    public void Learn(ReadOnlySpan<Vector256<float>> memberSlopes, float stepSize)
    {
        Array.Clear(_slopes);
        for (var member = 0; member < memberSlopes.Length; member++)
        {
            _slopes[_groupOf[member]] += memberSlopes[member];
        }

        _steps++;
        var warmUp = MathF.Sqrt(1 - MathF.Pow(SquareMemory, _steps)) / (1 - MathF.Pow(SlopeMemory, _steps));
        var step = stepSize * warmUp * Vector256.Min(Vector256<float>.One, Vector256.Create(WidestStep) / _deviation);
        var tiny = Vector256.Create(1e-12f);
        for (var group = 0; group < _effects.Length; group++)
        {
            var slope = _deviation * _slopes[group] + _effects[group];
            _meanSlopes[group] = SlopeMemory * _meanSlopes[group] + (1 - SlopeMemory) * slope;
            _meanSquares[group] = SquareMemory * _meanSquares[group] + (1 - SquareMemory) * slope * slope;
            _effects[group] -= step * _meanSlopes[group] / Vector256.Sqrt(_meanSquares[group] + tiny);
        }
    }
}
