using System.Collections.Concurrent;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains;

namespace RideGrains.Simulation.Replay;

/// <summary>
/// Collects what the grains do, and passes it on between rounds in an order that no thread's timing can change.
/// </summary>
internal sealed class ReplayRecorder(ReplayExports? exports) : IDispatchListener
{
    private readonly ConcurrentQueue<ServedStop> _stops = [];
    private readonly ConcurrentQueue<Ride> _rides = [];

    public ReplayTally Tally { get; } = new();

    public void StopServed(ServedStop stop) => _stops.Enqueue(stop);

    public void RideChanged(Ride before, Ride after)
    {
        if (after.IsFinished() && !before.IsFinished())
        {
            _rides.Enqueue(after);
        }
    }

    public void AddRefused(Trip trip, string reason)
    {
        Tally.AddRefused(trip, reason);
        exports?.AddRefused(trip, reason);
    }

    /// <summary>Call only while the grains are at rest.</summary>
    public void Flush()
    {
        foreach (var stop in _stops.OrderBy(stop => stop.At.Time).ThenBy(stop => stop.Plan.Id, StringComparer.Ordinal))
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
