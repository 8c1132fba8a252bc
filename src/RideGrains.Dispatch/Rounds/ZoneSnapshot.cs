using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>What a zone shows its neighbours. It may be stale: cabs and rides have the last word.</summary>
/// <param name="Waiting">In order of id, as are the cabs.</param>
public sealed record ZoneSnapshot(Booking[] Waiting, CabSnapshot[] Cabs);
