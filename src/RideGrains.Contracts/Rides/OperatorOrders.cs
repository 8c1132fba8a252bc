namespace RideGrains.Contracts;

/// <summary>Which cab a ride should have instead.</summary>
[GenerateSerializer, Immutable, Alias("reassign-order")]
public sealed record ReassignOrder
{
    /// <summary>Null for whichever other cab the next round finds.</summary>
    [Id(0)]
    public string? Cab { get; init; }
}

/// <summary>Why a ride is ended.</summary>
[GenerateSerializer, Immutable, Alias("abort-order")]
public sealed record AbortOrder
{
    /// <summary>Up to 500 characters.</summary>
    [Id(0)]
    public string? Note { get; init; }
}

/// <summary>New amounts for a finished ride, with no more decimals than the currency has. A null amount stays as it is.</summary>
[GenerateSerializer, Immutable, Alias("adjust-order")]
public sealed record AdjustOrder
{
    /// <summary>From 0 up to the fare that the rider was promised.</summary>
    [Id(0)]
    public decimal? Fare { get; init; }

    /// <summary>This ride's part of the driver's pay, from 0.</summary>
    [Id(1)]
    public decimal? DriverPay { get; init; }

    /// <summary>Why, in up to 500 characters.</summary>
    [Id(2)]
    public required string Note { get; init; }
}
