namespace RideGrains.Core.Travel;

/// <summary>The exact cost of the best path between any two nodes. Safe to share between threads.</summary>
internal interface IPathCosts
{
    /// <summary>A <see cref="PathCost"/>.</summary>
    long Between(int origin, int destination);

    /// <summary>A time that no best path exceeds. It reads every table, so ask once.</summary>
    double LongestSeconds();
}
