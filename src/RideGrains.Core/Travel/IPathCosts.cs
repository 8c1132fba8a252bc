namespace RideGrains.Core.Travel;

/// <summary>The exact cost of the best path between any two nodes. Safe to share between threads.</summary>
internal interface IPathCosts
{
    /// <summary>A <see cref="PathCost"/>.</summary>
    long Between(int origin, int destination);
}
