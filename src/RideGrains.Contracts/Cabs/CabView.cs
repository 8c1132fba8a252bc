namespace RideGrains.Contracts;

/// <summary>A cab as its driver sees it.</summary>
[GenerateSerializer, Immutable, Alias("cab-view")]
public sealed record CabView
{
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>Rises with every change to the stops or the destination.</summary>
    [Id(1)]
    public required long Version { get; init; }

    [Id(2)]
    public required bool OnDuty { get; init; }

    [Id(3)]
    public required int Seats { get; init; }

    [Id(4)]
    public required int SeatsTaken { get; init; }

    /// <summary>Where the cab is expected to be now.</summary>
    [Id(5)]
    public required Position Position { get; init; }

    [Id(6)]
    public required double OdometerMetres { get; init; }

    /// <summary>In driving order.</summary>
    [Id(7)]
    public required IReadOnlyList<CabStop> Stops { get; init; }

    /// <summary>Where an idle cab should go to meet demand.</summary>
    [Id(8)]
    public Position? HeadTo { get; init; }
}

/// <summary>One entry of a stop list.</summary>
[GenerateSerializer, Immutable, Alias("cab-stop")]
public sealed record CabStop
{
    [Id(0)]
    public required string Ride { get; init; }

    [Id(1)]
    public required StopType Type { get; init; }

    [Id(2)]
    public required Position Position { get; init; }

    [Id(3)]
    public required int Seats { get; init; }

    [Id(4)]
    public required DateTimeOffset Eta { get; init; }

    /// <summary>What the booking has to say to the driver.</summary>
    [Id(5)]
    public string? Note { get; init; }
}
