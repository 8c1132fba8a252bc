namespace RideGrains.Core.Matching;

public enum StopKind
{
    Pickup,
    Dropoff,
}

/// <summary>One end of one ride, as a step of a route.</summary>
public readonly record struct Stop(string Ride, StopKind Kind);
