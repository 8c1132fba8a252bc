namespace RideGrains.Contracts;

/// <summary>A cab as its driver sees it.</summary>
[GenerateSerializer, Immutable, Alias("cab-view")]
public sealed record CabView
{
    /// <summary>The cab's id.</summary>
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>Rises with every change to the stops or the destination.</summary>
    [Id(1)]
    public required long Version { get; init; }

    /// <summary>Whether the cab is in service.</summary>
    [Id(2)]
    public required bool OnDuty { get; init; }

    /// <summary>Seats for riders.</summary>
    [Id(3)]
    public required int Seats { get; init; }

    /// <summary>Seats taken by the riders aboard.</summary>
    [Id(4)]
    public required int SeatsTaken { get; init; }

    /// <summary>Where the cab is expected to be now.</summary>
    [Id(5)]
    public required Position Position { get; init; }

    /// <summary>How far the cab has driven. It never falls.</summary>
    [Id(6)]
    public required double OdometerMetres { get; init; }

    /// <summary>In driving order.</summary>
    [Id(7)]
    public required IReadOnlyList<CabStop> Stops { get; init; }

    /// <summary>Where an idle cab should go to meet demand.</summary>
    [Id(8)]
    public Position? HeadTo { get; init; }

    /// <summary>How many of the riders may be in a wheelchair.</summary>
    [Id(20)]
    public int Wheelchairs { get; init; }

    /// <summary>Wheelchair places taken by the riders aboard.</summary>
    [Id(21)]
    public int WheelchairsTaken { get; init; }

    /// <summary>No ride is planned past this time. Null when the driver has not said.</summary>
    [Id(22)]
    public DateTimeOffset? ShiftEndsAt { get; init; }
}

/// <summary>One entry of a stop list.</summary>
[GenerateSerializer, Immutable, Alias("cab-stop")]
public sealed record CabStop
{
    /// <summary>The id of the ride that the stop is for.</summary>
    [Id(0)]
    public required string Ride { get; init; }

    /// <summary>Whether the rider gets in or out.</summary>
    [Id(1)]
    public required StopType Type { get; init; }

    /// <summary>Where the cab stops.</summary>
    [Id(2)]
    public required Position Position { get; init; }

    /// <summary>The size of the party.</summary>
    [Id(3)]
    public required int Seats { get; init; }

    /// <summary>When the stop is expected to be done.</summary>
    [Id(4)]
    public required DateTimeOffset Eta { get; init; }

    /// <summary>How many of the party travel in a wheelchair.</summary>
    [Id(20)]
    public int Wheelchairs { get; init; }

    /// <summary>What the booking has to say to the driver.</summary>
    [Id(5)]
    public string? Note { get; init; }

    /// <summary>For the pickup of a ride that is booked ahead. The rider is not there before it opens.</summary>
    [Id(10)]
    public PickupWindow? PickupWindow { get; init; }

    /// <summary>The name of the fixed stop; null in a service from door to door.</summary>
    [Id(70)]
    public string? Name { get; init; }
}
