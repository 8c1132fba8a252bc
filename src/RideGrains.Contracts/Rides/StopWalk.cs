namespace RideGrains.Contracts;

/// <summary>A fixed stop, and the rider's walk between it and the place that was asked for.</summary>
[GenerateSerializer, Immutable, Alias("stop-walk")]
public sealed record StopWalk
{
    /// <summary>The stop's id in the operator's list.</summary>
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>The stop's name, for riders.</summary>
    [Id(1)]
    public required string Name { get; init; }

    /// <summary>Where the stop is.</summary>
    [Id(2)]
    public required Position Position { get; init; }

    /// <summary>The walk's length in a straight line.</summary>
    [Id(3)]
    public required double WalkMetres { get; init; }

    /// <summary>About how long the walk takes.</summary>
    [Id(4)]
    public required double WalkSeconds { get; init; }
}
