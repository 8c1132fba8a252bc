namespace RideGrains.Contracts;

/// <summary>The city at one moment.</summary>
[GenerateSerializer, Immutable, Alias("city-view")]
public sealed record CityView
{
    /// <summary>On the city's clock, with its offset.</summary>
    [Id(0)]
    public required DateTimeOffset Now { get; init; }

    /// <summary>True when drivers supply the cabs.</summary>
    [Id(1)]
    public required bool Fleet { get; init; }

    [Id(2)]
    public required IReadOnlyList<ZoneView> Zones { get; init; }
}
