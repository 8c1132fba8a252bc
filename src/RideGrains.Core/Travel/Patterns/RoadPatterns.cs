using System.Runtime.Intrinsics;

namespace RideGrains.Core.Travel.Patterns;

/// <summary>
/// The time of each road under a few speed patterns, such as those of a night or of a rush hour. A road is one vector of tenths
/// of a second, with a lane for each pattern, zero in spare lanes, and the usual time in the last.
/// </summary>
internal static class RoadPatterns
{
    public const int MaxPatterns = 7;
    public const int UsualLane = MaxPatterns;

    /// <summary>The most that all roads may take together under one pattern, so that no sum leaves its lane.</summary>
    public const double MaxTotalSeconds = 2e8;

    /// <param name="patterns">For each pattern, the seconds of each road.</param>
    public static Vector256<int>[] Pack(RoadNetwork usual, IReadOnlyList<double[]> patterns)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(patterns.Count, MaxPatterns);
        var roads = new Vector256<int>[usual.Roads.Count];
        Span<int> tenths = stackalloc int[Vector256<int>.Count];
        for (var road = 0; road < roads.Length; road++)
        {
            for (var pattern = 0; pattern < patterns.Count; pattern++)
            {
                tenths[pattern] = (int)Math.Round(10 * patterns[pattern][road]);
            }

            tenths[UsualLane] = (int)Math.Round(10 * usual.Roads[road].Leg.Seconds);
            roads[road] = Vector256.Create<int>(tenths);
        }

        return roads;
    }

    public static Vector512<double> ToDoubles(Vector256<int> counts) =>
        Vector512.ConvertToDouble(Vector512.WidenLower(counts.ToVector512Unsafe()));
}
