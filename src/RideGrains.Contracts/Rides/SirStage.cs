namespace RideGrains.Contracts;

/// <summary>What one pickup means for one rider.</summary>
[GenerateSerializer, Immutable, Alias("sir-stage")]
public sealed record SirStage
{
    /// <summary>When the pickup was made, or is expected.</summary>
    [Id(0)]
    public required DateTimeOffset Time { get; init; }

    /// <summary>True until the pickup has happened.</summary>
    [Id(1)]
    public required bool Planned { get; init; }

    /// <summary>The extra distance that it causes, as a share of the direct distance.</summary>
    [Id(2)]
    public required double AddedDetour { get; init; }

    /// <summary>This rider's fare without the pickup.</summary>
    [Id(3)]
    public required decimal FareBefore { get; init; }

    /// <summary>This rider's fare with it.</summary>
    [Id(4)]
    public required decimal FareAfter { get; init; }

    /// <summary>The fall in the fare, less what the extra miles cost this rider.</summary>
    [Id(5)]
    public required decimal Benefit { get; init; }
}
