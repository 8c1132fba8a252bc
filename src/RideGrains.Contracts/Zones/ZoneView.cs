namespace RideGrains.Contracts;

/// <summary>One zone at one moment.</summary>
[GenerateSerializer, Immutable, Alias("zone-view")]
public sealed record ZoneView
{
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>The closed outer ring of each part.</summary>
    [Id(1)]
    public required IReadOnlyList<IReadOnlyList<Position>> Outline { get; init; }

    /// <summary>Riders in the pool.</summary>
    [Id(2)]
    public required int Waiting { get; init; }

    /// <summary>Rides booked here that have not finished.</summary>
    [Id(3)]
    public required int OpenRides { get; init; }

    [Id(4)]
    public required RideTotals Today { get; init; }

    [Id(5)]
    public required IReadOnlyList<CabMarker> Cabs { get; init; }
}

/// <summary>A cab on the map.</summary>
[GenerateSerializer, Immutable, Alias("cab-marker")]
public sealed record CabMarker
{
    /// <summary>The cab's id.</summary>
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>Where the cab is expected to be now.</summary>
    [Id(1)]
    public required Position Position { get; init; }

    /// <summary>Seats for riders.</summary>
    [Id(2)]
    public required int Seats { get; init; }

    /// <summary>Seats taken by the riders aboard.</summary>
    [Id(3)]
    public required int SeatsTaken { get; init; }

    /// <summary>How many stops it has ahead.</summary>
    [Id(4)]
    public required int Stops { get; init; }

    /// <summary>How many of the riders may be in a wheelchair.</summary>
    [Id(5)]
    public int Wheelchairs { get; init; }

    /// <summary>Wheelchair places taken by the riders aboard.</summary>
    [Id(6)]
    public int WheelchairsTaken { get; init; }

    /// <summary>No ride is planned past this time. Null when the driver has not said.</summary>
    [Id(7)]
    public DateTimeOffset? ShiftEndsAt { get; init; }
}
