using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Simulation.Replay;

/// <summary>
/// Places a fleet by demand: each cab starts at the pickup of a trip drawn at random. Every trip draws a lot from the seed and
/// its id, and the lowest lots win, so a larger fleet is the smaller one with more cabs, and only the winners are kept in memory.
/// </summary>
public sealed class FleetPlacement(City city, int cabs, long seed)
{
    private readonly Draws _lots = new Draws(seed).For("fleet");

    /// <summary>The priority is the lot's negative, so the next to be displaced comes first.</summary>
    private readonly PriorityQueue<GeoPoint, double> _winners = new();

    public void Consider(Trip trip)
    {
        var priority = -_lots.For(trip.Id).Uniform();
        var losesToAll = _winners.Count == cabs && _winners.TryPeek(out _, out var lowest) && priority <= lowest;
        if (losesToAll || !city.Rules.TryAdmit(trip, city.Travel, out var rider, out _))
        {
            return;
        }

        _winners.Enqueue(rider.Pickup.Point, priority);
        if (_winners.Count > cabs)
        {
            _winners.Dequeue();
        }
    }

    /// <summary>With more cabs than trips, the pickups are used again. At least one trip must have been usable.</summary>
    public IReadOnlyList<FleetCab> Fleet()
    {
        var pickups = _winners.UnorderedItems.OrderByDescending(winner => winner.Priority).ToList();
        return [.. Enumerable.Range(0, cabs).Select(cab => new FleetCab($"cab-{cab + 1}", pickups[cab % pickups.Count].Element))];
    }
}
