namespace RideGrains.Core.Travel;

/// <summary>One direction of a street between two nodes, which are named by their index.</summary>
public readonly record struct Road(int From, int To, Leg Leg)
{
    /// <summary>The longest road, in metres and in seconds alike.</summary>
    public const double MaxLength = 1_000_000;

    /// <summary>The points between the two ends, for drawing; null for a straight road.</summary>
    public IReadOnlyList<GeoPoint>? Bends { get; init; }
}
