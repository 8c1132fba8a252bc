namespace RideGrains.Contracts;

/// <summary>
/// The life of a ride. Completed, cancelled and rejected end it, though a pickup that is reported late can reopen a ride that was
/// given up.
/// </summary>
[GenerateSerializer, Alias("ride-status")]
public enum RideStatus
{
    Waiting,
    Assigned,
    Aboard,
    Completed,
    Cancelled,
    Rejected,

    /// <summary>In place of <see cref="Waiting"/> for a ride that is booked ahead.</summary>
    Scheduled,
}

/// <summary>A ride as its rider may see it. It holds no other rider's places.</summary>
[GenerateSerializer, Immutable, Alias("ride-view")]
public sealed record RideView
{
    /// <summary>The id that the booking gave it.</summary>
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>Where the ride stands.</summary>
    [Id(1)]
    public required RideStatus Status { get; init; }

    /// <summary>The id of the cab that has the ride, or completed it.</summary>
    [Id(2)]
    public string? Cab { get; init; }

    /// <summary>The promise while a cab is assigned, the bill once completed.</summary>
    [Id(3)]
    public decimal? Fare { get; init; }

    /// <summary>The most that the rider pays.</summary>
    [Id(4)]
    public required decimal FareCeiling { get; init; }

    /// <summary>The price of riding alone.</summary>
    [Id(5)]
    public required decimal SoloFare { get; init; }

    /// <summary>The discount slope's angle at booking, in degrees.</summary>
    [Id(6)]
    public required double Theta { get; init; }

    /// <summary>Where the cab stops for the rider.</summary>
    [Id(7)]
    public required Position Pickup { get; init; }

    /// <summary>Where the cab lets the rider out.</summary>
    [Id(8)]
    public required Position Dropoff { get; init; }

    /// <summary>The size of the party.</summary>
    [Id(9)]
    public required int Seats { get; init; }

    /// <summary>How many of the party travel in a wheelchair.</summary>
    [Id(60)]
    public int Wheelchairs { get; init; }

    /// <summary>False for a private ride at the solo fare.</summary>
    [Id(10)]
    public required bool Pool { get; init; }

    /// <summary>The id of the zone that dispatches it.</summary>
    [Id(11)]
    public required string Zone { get; init; }

    /// <summary>When it was booked.</summary>
    [Id(12)]
    public required DateTimeOffset BookedAt { get; init; }

    /// <summary>When the cab is expected, while it comes.</summary>
    [Id(13)]
    public DateTimeOffset? PickupEta { get; init; }

    /// <summary>When the rider is expected to arrive, while there is a cab.</summary>
    [Id(14)]
    public DateTimeOffset? DropoffEta { get; init; }

    /// <summary>When the rider got in.</summary>
    [Id(15)]
    public DateTimeOffset? PickedUpAt { get; init; }

    /// <summary>When the rider got out.</summary>
    [Id(16)]
    public DateTimeOffset? DroppedOffAt { get; init; }

    /// <summary>Why it was rejected or cancelled, in snake case.</summary>
    [Id(17)]
    public string? Reason { get; init; }

    /// <summary>The rider's own pickup and each later one while aboard, past and planned.</summary>
    [Id(18)]
    public required IReadOnlyList<SirStage> SirHistory { get; init; }

    /// <summary>This ride's part of the driver's pay, once it has ended.</summary>
    [Id(19)]
    public decimal? DriverPay { get; init; }

    /// <summary>Stable words for what a person should look at, such as <c>late_pickup</c>.</summary>
    [Id(20)]
    public IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>What has happened off the usual course, corrections included, oldest first.</summary>
    [Id(21)]
    public IReadOnlyList<RideHistoryEntry> History { get; init; } = [];

    /// <summary>The fare, line by line. Null for a ride that ended unbilled.</summary>
    [Id(30)]
    public Receipt? Receipt { get; init; }

    /// <summary>
    /// The path of a page on the gateway that shows this ride to its rider, with no key, until the link expires. Only the routes
    /// that book, read, cancel and follow a ride give it.
    /// </summary>
    [Id(31)]
    public string? RiderLink { get; init; }

    /// <summary>The caller's own text, as it was booked.</summary>
    [Id(22)]
    public string? Reference { get; init; }

    /// <summary>The note for the driver, as it was booked.</summary>
    [Id(23)]
    public string? Note { get; init; }

    /// <summary>True once an operator has erased the places, reference and note. Both places then read 0, 0.</summary>
    [Id(24)]
    public bool Erased { get; init; }

    /// <summary>The ISO 4217 code of the amounts' currency.</summary>
    [Id(70)]
    public string Currency { get; init; } = "USD";

    /// <summary>When the rider is promised to be picked up; null for a ride that was asked for now.</summary>
    [Id(40)]
    public PickupWindow? PickupWindow { get; init; }

    /// <summary>The latest drop-off, when that is what the booking asked for.</summary>
    [Id(41)]
    public DateTimeOffset? ArriveBy { get; init; }

    /// <summary>The stop that the rider walks to; null in a service from door to door.</summary>
    [Id(71)]
    public StopWalk? PickupStop { get; init; }

    /// <summary>The stop that the rider walks from; null in a service from door to door.</summary>
    [Id(72)]
    public StopWalk? DropoffStop { get; init; }
}
