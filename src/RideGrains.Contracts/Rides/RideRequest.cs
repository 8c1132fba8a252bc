namespace RideGrains.Contracts;

/// <summary>What a rider asks for.</summary>
[GenerateSerializer, Immutable, Alias("ride-request")]
public sealed record RideRequest
{
    /// <summary>Where the rider wants to get in.</summary>
    [Id(0)]
    public required Position Pickup { get; init; }

    /// <summary>Where the rider wants to get out.</summary>
    [Id(1)]
    public required Position Dropoff { get; init; }

    /// <summary>The size of the party; 1 if left out.</summary>
    [Id(2)]
    public int Seats { get; init; } = 1;

    /// <summary>
    /// How many of the party travel in a wheelchair; 0 if left out. The party is taken to be at least this large.
    /// </summary>
    [Id(20)]
    public int Wheelchairs { get; init; }

    /// <summary>False for a private ride at the solo fare; true if left out.</summary>
    [Id(3)]
    public bool Pool { get; init; } = true;

    /// <summary>The cost of an extra mile; null for the city's default.</summary>
    [Id(4)]
    public double? DetourSensitivity { get; init; }

    /// <summary>The caller's own text to find the ride by, such as a phone number: one line of up to 128 characters.</summary>
    [Id(5)]
    public string? Reference { get; init; }

    /// <summary>For the driver: up to 500 characters.</summary>
    [Id(6)]
    public string? Note { get; init; }

    /// <summary>To book ahead: the earliest pickup. Null for now.</summary>
    [Id(10)]
    public DateTimeOffset? PickupAt { get; init; }

    /// <summary>To book ahead: the latest drop-off, in place of <see cref="PickupAt"/>.</summary>
    [Id(11)]
    public DateTimeOffset? ArriveBy { get; init; }
}
