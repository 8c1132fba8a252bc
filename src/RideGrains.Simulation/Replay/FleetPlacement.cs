using RideGrains.Core.Matching;
using RideGrains.Data;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Simulation.Replay;

/// <summary>
/// Places a fleet by demand: each cab starts at the pickup of a trip drawn at random, with the wheelchair places that it needs.
/// Every trip draws a lot from the seed and its id, and the lowest lots win, so a larger fleet is the smaller one with more cabs,
/// and only the winners are kept in memory.
/// </summary>
public sealed class FleetPlacement(City city, int cabs, long seed)
{
    private readonly Draws _lots = new Draws(seed).For("fleet");

    private readonly RideRules _forAnyParty = city.Rules with { Capacity = int.MaxValue };

    /// <summary>
    /// The priority is the lot's negative, so the next to be displaced comes first. A pickup outside the service areas has one
    /// less, and is used only if all are outside.
    /// </summary>
    private readonly PriorityQueue<Rider, double> _winners = new();

    public void Consider(Trip trip)
    {
        var lot = _lots.For(trip.Id).Uniform();
        var priority = city.Areas.Cover(trip.Pickup) ? -lot : -lot - 1;
        var losesToAll = _winners.Count == cabs && _winners.TryPeek(out _, out var lowest) && priority <= lowest;
        if (losesToAll || !_forAnyParty.TryAdmit(trip, city.Travel, out var rider, out _))
        {
            return;
        }

        _winners.Enqueue(rider, priority);
        if (_winners.Count > cabs)
        {
            _winners.Dequeue();
        }
    }

    /// <summary>With more cabs than trips, the pickups are used again. At least one trip must have been usable.</summary>
    public IReadOnlyList<FleetCab> Fleet()
    {
        var winners = _winners.UnorderedItems.OrderByDescending(winner => winner.Priority).ToList();
        var inAreas = winners.FindAll(winner => winner.Priority > -1);
        var riders = (inAreas.Count > 0 ? inAreas : winners).ConvertAll(winner => winner.Element);
        return [.. Enumerable.Range(0, cabs).Select(cab => CabFor(riders[cab % riders.Count], $"cab-{cab + 1}"))];
    }

    private FleetCab CabFor(Rider rider, string id) =>
        new(id, rider.Pickup.Point) { Wheelchairs = Math.Min(rider.Wheelchairs, city.Rules.Capacity) };
}
