using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Zones;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A <see cref="ZoneSnapshot"/> for a neighbour in another process, which has most of the cabs already.</summary>
public sealed record ZoneChanges(Booking[] Waiting, CabListChanges Cabs, AreaDemand[] Demand);
