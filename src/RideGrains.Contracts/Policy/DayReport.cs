namespace RideGrains.Contracts;

/// <summary>A day's profit by zone. Rides that finish after midnight still count for it.</summary>
[GenerateSerializer, Immutable, Alias("day-report")]
public sealed record DayReport
{
    /// <summary>The day, in the city's time zone.</summary>
    [Id(0)]
    public required DateOnly Date { get; init; }

    /// <summary>The discount slope's angle in degrees.</summary>
    [Id(1)]
    public required double Theta { get; init; }

    /// <summary>Whether the day has been closed. A correction can still change its sums.</summary>
    [Id(2)]
    public required bool Closed { get; init; }

    /// <summary>The sums of all zones.</summary>
    [Id(3)]
    public required RideTotals Total { get; init; }

    /// <summary>The sums of each zone, by its id.</summary>
    [Id(4)]
    public required IReadOnlyDictionary<string, RideTotals> Zones { get; init; }

    /// <summary>The ISO 4217 code of the amounts' currency.</summary>
    [Id(60)]
    public string Currency { get; init; } = "USD";
}
