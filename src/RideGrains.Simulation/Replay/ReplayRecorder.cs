using System.Collections.Concurrent;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains;

namespace RideGrains.Simulation.Replay;

/// <summary>Collects what the grains do, and passes it on between rounds in an order that no thread's timing can change.</summary>
internal sealed class ReplayRecorder(ReplayExports? exports) : IDispatchListener
{
    private readonly ConcurrentQueue<ServedStop> _stops = [];
    private readonly ConcurrentQueue<Ride> _rides = [];

    public ReplayTally Tally { get; } = new();

    public void StopServed(ServedStop stop) => _stops.Enqueue(stop);

    public void RideFinished(Ride ride) => _rides.Enqueue(ride);

    public void Refuse(Trip trip, string reason)
    {
        Tally.Refuse(trip.Time, reason);
        exports?.Refuse(trip, reason);
    }

    /// <summary>Call only while the grains are at rest.</summary>
    public void Flush()
    {
        foreach (var stop in _stops.OrderBy(stop => stop.Plan.Anchor.Time).ThenBy(stop => stop.Plan.Id, StringComparer.Ordinal))
        {
            Tally.Add(stop);
            exports?.Add(stop);
        }

        foreach (var ride in _rides.OrderBy(ride => ride.Booking.Rider.Id, StringComparer.Ordinal))
        {
            Tally.Add(ride);
            exports?.Add(ride);
        }

        _stops.Clear();
        _rides.Clear();
    }
}
