namespace RideGrains.Contracts;

/// <summary>The span in which a ride that is booked ahead is picked up.</summary>
[GenerateSerializer, Immutable, Alias("pickup-window")]
public sealed record PickupWindow
{
    /// <summary>The rider should be at the pickup by then. The wait counts from it.</summary>
    [Id(0)]
    public required DateTimeOffset From { get; init; }

    /// <summary>The latest pickup that keeps the promise.</summary>
    [Id(1)]
    public required DateTimeOffset To { get; init; }
}
