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

    /// <summary>Null keeps the present number, at first the city's capacity.</summary>
    [Id(2)]
    public int? Seats { get; init; }
}
