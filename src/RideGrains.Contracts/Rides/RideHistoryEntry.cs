namespace RideGrains.Contracts;

/// <summary>Something that happened to a ride off its usual course.</summary>
[GenerateSerializer, Immutable, Alias("ride-history-entry")]
public sealed record RideHistoryEntry
{
    /// <summary>When it happened.</summary>
    [Id(0)]
    public required DateTimeOffset Time { get; init; }

    /// <summary>A stable word in snake case, such as <c>cab_declined</c> or <c>adjusted</c>.</summary>
    [Id(1)]
    public required string Event { get; init; }

    /// <summary>The cab that the event is about.</summary>
    [Id(2)]
    public string? Cab { get; init; }

    /// <summary>The name of the operator's key.</summary>
    [Id(3)]
    public string? By { get; init; }

    /// <summary>What the operator wrote.</summary>
    [Id(4)]
    public string? Note { get; init; }

    /// <summary>Where the rider left the cab.</summary>
    [Id(5)]
    public Position? Position { get; init; }

    /// <summary>The fare that an adjustment set.</summary>
    [Id(6)]
    public decimal? Fare { get; init; }

    /// <summary>The pay that an adjustment set, or that a cab had earned when it broke down.</summary>
    [Id(7)]
    public decimal? DriverPay { get; init; }
}
