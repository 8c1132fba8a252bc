namespace RideGrains.Ledger.Rides;

/// <summary>Which rides to list. A null field lets all through.</summary>
public sealed record RideFilter
{
    public DateOnly? Date { get; init; }

    /// <summary>One of <see cref="StatusWords.All"/>.</summary>
    public string? Status { get; init; }

    public string? Cab { get; init; }

    public string? Reference { get; init; }

    public bool? Flagged { get; init; }
}
