namespace RideGrains.Contracts;

/// <summary>The price of a trip now. Booking fixes it.</summary>
[GenerateSerializer, Immutable, Alias("quote")]
public sealed record Quote
{
    /// <summary>The price of riding alone.</summary>
    [Id(0)]
    public required decimal SoloFare { get; init; }

    /// <summary>The most that the rider pays.</summary>
    [Id(1)]
    public required decimal FareCeiling { get; init; }

    /// <summary>The discount slope's angle in degrees.</summary>
    [Id(2)]
    public required double Theta { get; init; }

    /// <summary>The share of the solo fare given back per unit of detour.</summary>
    [Id(3)]
    public required double DiscountSlope { get; init; }

    /// <summary>The length of the direct trip.</summary>
    [Id(4)]
    public required double DirectMetres { get; init; }

    /// <summary>The duration of the direct trip.</summary>
    [Id(5)]
    public required double DirectSeconds { get; init; }

    /// <summary>The longest wait for the pickup; null for no limit.</summary>
    [Id(6)]
    public double? MaxWaitSeconds { get; init; }

    /// <summary>The longest time aboard; null for no limit.</summary>
    [Id(7)]
    public double? MaxRideSeconds { get; init; }

    /// <summary>Where the cab would stop.</summary>
    [Id(8)]
    public required Position Pickup { get; init; }

    /// <summary>Where the cab would let the rider out.</summary>
    [Id(9)]
    public required Position Dropoff { get; init; }

    /// <summary>The ISO 4217 code of the amounts' currency.</summary>
    [Id(60)]
    public string Currency { get; init; } = "USD";

    /// <summary>When the rider would be picked up; null for a trip that asks for now.</summary>
    [Id(20)]
    public PickupWindow? PickupWindow { get; init; }

    /// <summary>The stop that the rider walks to; null in a service from door to door.</summary>
    [Id(71)]
    public StopWalk? PickupStop { get; init; }

    /// <summary>The stop that the rider walks from; null in a service from door to door.</summary>
    [Id(72)]
    public StopWalk? DropoffStop { get; init; }
}
