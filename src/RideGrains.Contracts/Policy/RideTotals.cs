namespace RideGrains.Contracts;

/// <summary>Sums over the finished rides that were booked on one day. Money is exact to the cent.</summary>
[GenerateSerializer, Immutable, Alias("ride-totals")]
public sealed record RideTotals
{
    /// <summary>All of them: served, cancelled or rejected.</summary>
    [Id(0)]
    public required long Requests { get; init; }

    /// <summary>Those that were completed.</summary>
    [Id(1)]
    public required long Served { get; init; }

    /// <summary>Those that a rider, a no-show or an operator ended.</summary>
    [Id(2)]
    public required long Cancelled { get; init; }

    /// <summary>Those that no cab could serve.</summary>
    [Id(3)]
    public required long Rejected { get; init; }

    /// <summary>What riders were billed.</summary>
    [Id(4)]
    public required decimal Fares { get; init; }

    /// <summary>What drivers earned.</summary>
    [Id(5)]
    public required decimal DriverPay { get; init; }

    /// <summary>The fares less the drivers' pay.</summary>
    [Id(6)]
    public required decimal Profit { get; init; }

    /// <summary>The share of served rides that had company, from 0 to 1.</summary>
    [Id(7)]
    public required double SharedShare { get; init; }

    /// <summary>From booking to pickup, over the served rides.</summary>
    [Id(8)]
    public required double MeanWaitSeconds { get; init; }

    /// <summary>The extra distance as a share of the direct trip, over the served rides.</summary>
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

    /// <summary>The ISO 4217 code of the amounts' currency.</summary>
    [Id(60)]
    public string Currency { get; init; } = "USD";
}
