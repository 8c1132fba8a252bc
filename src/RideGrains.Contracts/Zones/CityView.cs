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

    /// <summary>How long roads take now, as the fleet shows it, over what the map or the fitted traffic says.</summary>
    [Id(3)]
    public double Pace { get; init; } = 1;

    /// <summary>How much the time of a leg varies: the standard deviation of its logarithm.</summary>
    [Id(4)]
    public double Spread { get; init; }
}
