using System.Runtime.Intrinsics;
using RideGrains.Core.Travel.Patterns;

namespace RideGrains.Data.Fitting;

/// <summary>The layout of the fit's vectors: a lane for each speed pattern, and a last one for what all patterns share.</summary>
internal static class Lanes
{
    public const int Patterns = RoadPatterns.MaxPatterns;

    public static Vector256<float> Of(Vector256<float> patterns, float shared) => patterns.WithElement(Patterns, shared);

    public static float Shared(this Vector256<float> lanes) => lanes[Patterns];
}
