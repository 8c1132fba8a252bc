using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching;

/// <summary>A request as it was made, before it is snapped and priced.</summary>
public sealed record Trip(string Id, DateTimeOffset Time, GeoPoint Pickup, GeoPoint Dropoff)
{
    public int Seats { get; init; } = 1;

    /// <summary>How many of the party travel in a wheelchair. Each counts among the <see cref="Seats"/> too.</summary>
    public int Wheelchairs { get; init; }

    /// <summary>False for a private ride; null when the request does not say, which means pooling.</summary>
    public bool? Pool { get; init; }

    /// <summary>The cost of an extra mile (α); null for <see cref="RideRules.DetourSensitivity"/>.</summary>
    public double? DetourSensitivity { get; init; }

    /// <summary>The earliest pickup of a trip that is booked ahead. Batch matching takes no notice of it.</summary>
    public DateTimeOffset? PickupAt { get; init; }

    /// <summary>The latest drop-off of a trip that is booked ahead, in place of <see cref="PickupAt"/>.</summary>
    public DateTimeOffset? ArriveBy { get; init; }
}
