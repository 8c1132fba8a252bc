namespace RideGrains.Contracts;

/// <summary>What one pickup means for one rider.</summary>
[GenerateSerializer, Immutable, Alias("sir-stage")]
public sealed record SirStage
{
    [Id(0)]
    public required DateTimeOffset Time { get; init; }

    /// <summary>True until the pickup has happened.</summary>
    [Id(1)]
    public required bool Planned { get; init; }

    /// <summary>As a share of the direct distance.</summary>
    [Id(2)]
    public required double AddedDetour { get; init; }

    [Id(3)]
    public required decimal FareBefore { get; init; }

    [Id(4)]
    public required decimal FareAfter { get; init; }

    /// <summary>The fall in the fare, less what the extra miles cost this rider, in dollars.</summary>
    [Id(5)]
    public required decimal Benefit { get; init; }
}
