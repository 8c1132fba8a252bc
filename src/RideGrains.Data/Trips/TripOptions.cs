namespace RideGrains.Data.Trips;

/// <summary>How to read trip files, and which rows to take.</summary>
internal sealed record TripOptions
{
    /// <summary>The zone of times that carry no offset.</summary>
    public TimeZoneInfo TimeZone { get; init; } = TimeZoneInfo.Utc;

    public TimeWindow Window { get; init; } = new();
}
