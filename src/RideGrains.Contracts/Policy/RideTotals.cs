namespace RideGrains.Contracts;

/// <summary>Sums over the finished rides that were booked on one day. Money is in dollars, exact to the cent.</summary>
[GenerateSerializer, Immutable, Alias("ride-totals")]
public sealed record RideTotals
{
    [Id(0)]
    public required long Requests { get; init; }

    [Id(1)]
    public required long Served { get; init; }

    [Id(2)]
    public required long Cancelled { get; init; }

    [Id(3)]
    public required long Rejected { get; init; }

    [Id(4)]
    public required decimal Fares { get; init; }

    [Id(5)]
    public required decimal DriverPay { get; init; }

    [Id(6)]
    public required decimal Profit { get; init; }

    [Id(7)]
    public required double SharedShare { get; init; }

    [Id(8)]
    public required double MeanWaitSeconds { get; init; }

    [Id(9)]
    public required double MeanDetour { get; init; }

    /// <summary>
    /// The share of served rides picked up within a minute of the quoted wait limit. Null when none was measured.
    /// </summary>
    [Id(10)]
    public double? WaitKept { get; init; }

    /// <summary>The share of served rides that ended within a minute of the quoted ride limit.</summary>
    [Id(11)]
    public double? RideTimeKept { get; init; }

    /// <summary>The share of served rides that kept both promises.</summary>
    [Id(12)]
    public double? BothKept { get; init; }

    /// <summary>The mean time between the first pickup ETA and the pickup, early or late.</summary>
    [Id(13)]
    public double? PickupEtaErrorSeconds { get; init; }

    /// <summary>The mean time between the first drop-off ETA and the drop-off, which includes later riders' detours.</summary>
    [Id(14)]
    public double? DropoffEtaErrorSeconds { get; init; }
}
