namespace RideGrains.Contracts;

/// <summary>A driver's state.</summary>
[GenerateSerializer, Immutable, Alias("cab-report")]
public sealed record CabReport
{
    /// <summary>True if left out. Signing off gives back the riders who are not yet aboard.</summary>
    [Id(0)]
    public bool OnDuty { get; init; } = true;

    /// <summary>Needed to sign on; null leaves the cab on its expected course.</summary>
    [Id(1)]
    public Position? Position { get; init; }

    /// <summary>Riders at once, from 1 to 16. Null keeps the present number, at first the city's capacity.</summary>
    [Id(2)]
    public int? Seats { get; init; }

    /// <summary>How many of the riders may be in a wheelchair. Null keeps the present number, at first 0.</summary>
    [Id(3)]
    public int? Wheelchairs { get; init; }

    /// <summary>
    /// No ride is planned past this time, and riders not yet aboard who would arrive after it are given back. Null keeps the
    /// present one. Signing off clears it.
    /// </summary>
    [Id(4)]
    public DateTimeOffset? ShiftEndsAt { get; init; }
}
