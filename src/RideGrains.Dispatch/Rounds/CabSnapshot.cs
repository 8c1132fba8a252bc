using RideGrains.Dispatch.Cabs;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A cab as zones see it in one round: its plan anchored at that moment.</summary>
public sealed class CabSnapshot(CabPlan plan, double secondsHeldUp = 0)
{
    private Itinerary? _itinerary;
    private Departure[]? _departures;

    public CabPlan Plan { get; } = plan;

    /// <summary>See <see cref="Handovers.SecondsHeldUp"/>.</summary>
    public double SecondsHeldUp { get; } = secondsHeldUp;

    internal int IdHash { get; } = StringComparer.Ordinal.GetHashCode(plan.Id);

    /// <summary>Worked out once, for all the zones of a process that look at this cab.</summary>
    internal Itinerary Itinerary(City city) => _itinerary ??= new Itinerary(city, Plan);

    /// <inheritdoc cref="Itinerary"/>
    internal Departure[] Departures(City city, ReachScreen screen) =>
        _departures ??= new CabDepartures(city, Itinerary(city), screen).All();
}
