using RideGrains.Core.Dispatch.Cabs;
using RideGrains.Core.Dispatch.Rides;

namespace RideGrains.Core.Dispatch.Rounds;

/// <summary>A cab as zones see it in one round: its plan anchored at that moment.</summary>
internal sealed class Sighting(CabPlan plan)
{
    private Itinerary? _route;

    public CabPlan Plan { get; } = plan;

    /// <summary>Worked out once, for all the zones of a process that look at this cab.</summary>
    public Itinerary Route(City city) => _route ??= new Itinerary(city, Plan);
}

/// <summary>What a zone shows its neighbours. It may be stale: cabs and rides have the last word.</summary>
/// <param name="Waiting">In order of id, as are the cabs.</param>
internal sealed record ZoneSnapshot(Booking[] Waiting, Sighting[] Cabs);
