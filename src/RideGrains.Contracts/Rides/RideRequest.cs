namespace RideGrains.Contracts;

/// <summary>What a rider asks for.</summary>
[GenerateSerializer, Immutable, Alias("ride-request")]
public sealed record RideRequest
{
    [Id(0)]
    public required Position Pickup { get; init; }

    [Id(1)]
    public required Position Dropoff { get; init; }

    [Id(2)]
    public int Seats { get; init; } = 1;

    /// <summary>False for a private ride at the solo fare.</summary>
    [Id(3)]
    public bool Pool { get; init; } = true;

    /// <summary>Dollars per extra mile; null for the city's default.</summary>
    [Id(4)]
    public double? DetourSensitivity { get; init; }
}
