namespace RideGrains.Contracts;

/// <summary>New prices. One that is null stays as it is.</summary>
[GenerateSerializer, Immutable, Alias("price-change")]
public sealed record PriceChange
{
    /// <summary>The price of any ride.</summary>
    [Id(0)]
    public double? BaseFare { get; init; }

    /// <summary>The price for each mile of the direct trip.</summary>
    [Id(1)]
    public double? PerMile { get; init; }

    /// <summary>The price for each minute of the direct trip.</summary>
    [Id(2)]
    public double? PerMinute { get; init; }

    /// <summary>The share of the metered price that is not paid to the driver, from 0 to 1.</summary>
    [Id(3)]
    public double? Commission { get; init; }

    /// <summary>The share of the solo fare that a pooling rider gets off with no detour, from 0 to below 1.</summary>
    [Id(4)]
    public double? MinimumDiscount { get; init; }

    /// <summary>The share of the solo fare given back for a ride that takes twice the direct time, from 0 to 100.</summary>
    [Id(5)]
    public double? TimeSlope { get; init; }

    /// <summary>The price for each kilometre of the direct trip, in place of the one for each mile.</summary>
    [Id(6)]
    public double? PerKm { get; init; }
}
