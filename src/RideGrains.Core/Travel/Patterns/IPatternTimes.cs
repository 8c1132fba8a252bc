using System.Runtime.Intrinsics;

namespace RideGrains.Core.Travel.Patterns;

/// <summary>How long the usual path between two nodes takes under each speed pattern. Safe to share between threads.</summary>
internal interface IPatternTimes
{
    /// <summary>Seconds, in the lanes of <see cref="RoadPatterns"/>.</summary>
    /// <param name="usualCost">The <see cref="PathCost"/> of the path, which must exist.</param>
    Vector512<double> Between(int origin, int destination, long usualCost);
}
