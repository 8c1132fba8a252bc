using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>What is stored of a cab.</summary>
/// <param name="Farewells">Last notices to rides that have left the plan, kept until they are delivered.</param>
/// <param name="Done">A driver's latest confirmations that ended a ride, by which a retry is recognised. A pickup is a no-show.</param>
internal sealed record CabRecord(CabPlan Plan, Notice[] Farewells, Stop[] Done);
