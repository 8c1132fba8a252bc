namespace RideGrains.Contracts;

/// <summary>A ride that a driver does not want.</summary>
[GenerateSerializer, Immutable, Alias("declined-ride")]
public sealed record DeclinedRide
{
    [Id(0)]
    public required string Ride { get; init; }
}
