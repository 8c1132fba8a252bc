namespace RideGrains.Contracts;

/// <summary>A ride that a driver does not want.</summary>
[GenerateSerializer, Immutable, Alias("declined-ride")]
public sealed record DeclinedRide
{
    /// <summary>The ride's id.</summary>
    [Id(0)]
    public required string Ride { get; init; }
}
