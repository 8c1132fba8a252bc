namespace RideGrains.Dispatch.Rides;

/// <summary>Why a ride refuses a change.</summary>
public enum RideConflict
{
    None,

    /// <summary>The cab does not hold the ride, and cannot have it.</summary>
    NotThisCabs,

    AlreadyPickedUp,
    AlreadyRejected,
    AlreadyFinished,
    NotFinished,
    FareAbovePromise,
    TooManyAdjustments,

    /// <summary>A reservation is too far off to be given a cab.</summary>
    NotCalledUp,
}

/// <summary>A ride after a step. A step that changes nothing gives the same instance.</summary>
public readonly record struct RideChange(Ride Ride, RideConflict Conflict = RideConflict.None)
{
    public bool IsRefused => Conflict != RideConflict.None;

    public static implicit operator RideChange(Ride ride) => new(ride);
}
