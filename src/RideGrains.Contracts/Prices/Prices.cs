namespace RideGrains.Contracts;

/// <summary>The prices that a booking gets now. A ride keeps those of its booking.</summary>
[GenerateSerializer, Immutable, Alias("prices")]
public sealed record Prices
{
    /// <summary>The price of any ride.</summary>
    [Id(0)]
    public required double BaseFare { get; init; }

    /// <summary>The price for each mile of the direct trip.</summary>
    [Id(1)]
    public required double PerMile { get; init; }

    /// <summary>The price for each minute of the direct trip.</summary>
    [Id(2)]
    public required double PerMinute { get; init; }

    /// <summary>The share of the metered price that is not paid to the driver, from 0 to 1.</summary>
    [Id(3)]
    public required double Commission { get; init; }

    /// <summary>The share of the solo fare that a pooling rider gets off with no detour, from 0 to below 1.</summary>
    [Id(4)]
    public required double MinimumDiscount { get; init; }

    /// <summary>The share of the solo fare given back for a ride that takes twice the direct time, from 0 to 100.</summary>
    [Id(5)]
    public required double TimeSlope { get; init; }

    /// <summary>When a price was last changed; null while all are those of the settings.</summary>
    [Id(6)]
    public DateTimeOffset? ChangedAt { get; init; }

    /// <summary>The name of the key that made that change.</summary>
    [Id(7)]
    public string? ChangedBy { get; init; }

    /// <summary>The ISO 4217 code of the amounts' currency.</summary>
    [Id(8)]
    public string Currency { get; init; } = "USD";

    /// <summary>The price for each mile, as one for each kilometre.</summary>
    [Id(9)]
    public double PerKm { get; init; }

    /// <summary>True when the settings state the price of distance by the kilometre.</summary>
    [Id(10)]
    public bool PricedPerKm { get; init; }
}
