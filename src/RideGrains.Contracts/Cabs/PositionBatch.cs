namespace RideGrains.Contracts;

/// <summary>Positions that a driver's phone has recorded.</summary>
[GenerateSerializer, Immutable, Alias("position-batch")]
public sealed record PositionBatch
{
    /// <summary>From 1 to 100, in any order.</summary>
    [Id(0)]
    public required IReadOnlyList<TimedPosition> Positions { get; init; }
}

/// <summary>Where a cab was, and when.</summary>
[GenerateSerializer, Immutable, Alias("timed-position")]
public sealed record TimedPosition
{
    /// <summary>Where the cab was.</summary>
    [Id(0)]
    public required Position Position { get; init; }

    /// <summary>When it was there.</summary>
    [Id(1)]
    public required DateTimeOffset At { get; init; }
}
