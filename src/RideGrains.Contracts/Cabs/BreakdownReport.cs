namespace RideGrains.Contracts;

/// <summary>A driver's word that the cab cannot go on.</summary>
[GenerateSerializer, Immutable, Alias("breakdown-report")]
public sealed record BreakdownReport
{
    /// <summary>Null for the last reported position, or else where the plan expects the cab.</summary>
    [Id(0)]
    public Position? Position { get; init; }
}
