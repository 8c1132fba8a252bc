namespace RideGrains.Contracts;

/// <summary>What happens at a stop.</summary>
[GenerateSerializer, Alias("stop-type")]
public enum StopType
{
    Pickup,

    Dropoff,

    /// <summary>The rider was not at the pickup. Only a confirmation has this type.</summary>
    NoShow,
}

/// <summary>A driver's word that a stop is done.</summary>
[GenerateSerializer, Immutable, Alias("stop-confirmation")]
public sealed record StopConfirmation
{
    /// <summary>The ride's id.</summary>
    [Id(0)]
    public required string Ride { get; init; }

    /// <summary>What happened at the stop.</summary>
    [Id(1)]
    public required StopType Type { get; init; }

    /// <summary>When it happened, if before now.</summary>
    [Id(2)]
    public DateTimeOffset? At { get; init; }

    /// <summary>Where it happened. A drop-off far from the planned place bills only the trip to here.</summary>
    [Id(3)]
    public Position? Position { get; init; }
}
