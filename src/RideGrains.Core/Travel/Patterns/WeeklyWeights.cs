using System.Runtime.Intrinsics;

namespace RideGrains.Core.Travel.Patterns;

/// <summary>The weight of each speed pattern at the start of each hour. After the last hour comes the first.</summary>
internal sealed class WeeklyWeights
{
    private readonly Vector512<double>[] _hours;

    /// <param name="hours">For each hour, a weight for each pattern, none negative.</param>
    public WeeklyWeights(IEnumerable<double[]> hours)
    {
        _hours = [.. hours.Select(Pack)];
        GreatestTotal = _hours.Max(Vector512.Sum);
    }

    /// <summary>The most that the weights of one hour add up to.</summary>
    public double GreatestTotal { get; }

    /// <summary>The hour may lie in any week.</summary>
    public Vector512<double> this[int hour] => _hours[(hour % _hours.Length + _hours.Length) % _hours.Length];

    private static Vector512<double> Pack(double[] weights)
    {
        var lanes = new double[Vector512<double>.Count];
        weights.CopyTo(lanes, 0);
        return Vector512.Create(lanes);
    }
}
