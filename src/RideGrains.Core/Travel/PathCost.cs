namespace RideGrains.Core.Travel;

/// <summary>
/// A leg as one integer: tenths of a second in the high half, tenths of a metre in the low half. Costs add exactly, and
/// the lesser of two is the faster, or the shorter when they are equally fast.
/// </summary>
internal static class PathCost
{
    /// <summary>Above every real cost, and still positive when added to itself.</summary>
    public const long Unreachable = long.MaxValue / 2;

    /// <summary>With <see cref="MaxSeconds"/>, the longest path whose sums stay within their halves.</summary>
    public const double MaxMetres = 4e8;
    public const double MaxSeconds = 5e7;

    /// <summary>Never zero, so that every step along a best path comes closer to its end.</summary>
    public static long Of(Leg leg)
    {
        var tenthsOfSeconds = (long)Math.Round(leg.Seconds * 10);
        var tenthsOfMetres = (long)Math.Round(leg.Metres * 10);
        return Math.Max(1, (tenthsOfSeconds << 32) + tenthsOfMetres);
    }

    /// <summary>The time in tenths of a second.</summary>
    public static long Tenths(long cost) => cost >> 32;

    public static double Seconds(long cost) => Tenths(cost) / 10.0;

    public static double Metres(long cost) => (uint)cost / 10.0;

    public static Leg ToLeg(long cost) => cost >= Unreachable ? Leg.Unreachable : new Leg(Metres(cost), Seconds(cost));
}
