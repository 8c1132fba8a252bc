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
}
