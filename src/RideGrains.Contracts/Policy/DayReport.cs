namespace RideGrains.Contracts;

/// <summary>A day's profit by zone. Rides that finish after midnight still count for it.</summary>
[GenerateSerializer, Immutable, Alias("day-report")]
public sealed record DayReport
{
    [Id(0)]
    public required DateOnly Date { get; init; }

    [Id(1)]
    public required double Theta { get; init; }

    [Id(2)]
    public required bool Closed { get; init; }

    [Id(3)]
    public required RideTotals Total { get; init; }

    [Id(4)]
    public required IReadOnlyDictionary<string, RideTotals> Zones { get; init; }
}
