using System.Numerics;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A place as a <see cref="ReachScreen"/> keeps it.</summary>
/// <param name="InSpace">Metres from the centre of the Earth, for a screen that has no use for nodes.</param>
internal readonly record struct Spot(int Node, Vector3 InSpace);

/// <summary>A point of a cab's itinerary from which it could set out for a new rider.</summary>
/// <param name="Next">The stop that the cab must go on to, if any.</param>
/// <param name="SecondsToNext">The most that the way there may take, by way of the pickup; infinite with no such stop.</param>
internal readonly record struct Departure(Spot From, long UtcTicks, Spot Next, float SecondsToNext)
{
    /// <summary>Its cab's place in a <see cref="CabIndex"/>.</summary>
    public int Cab { get; init; }

    /// <summary>The point of the cab's itinerary.</summary>
    public short Point { get; init; }

    /// <summary>True when the cab is free for a run of its own from here, and false when a rider would join its stops.</summary>
    public bool IsFree { get; init; }
}
