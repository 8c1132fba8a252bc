using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains;

/// <summary>One round of one zone.</summary>
/// <param name="Waiting">The size of the pool as the round began.</param>
/// <param name="Placed">Riders whom this zone put into cabs, its neighbours' included.</param>
/// <param name="Shared">Those of them who got company, in a group or by joining.</param>
/// <param name="Duration">In real time.</param>
public sealed record RoundSummary(string Zone, int Waiting, int Placed, int Shared, TimeSpan Duration, double Theta);

/// <summary>
/// Hears what the grains of this process do, for metrics and replays. Calls come from many threads and must be quick. A crash can
/// lose one, so ledgers do not rest on them.
/// </summary>
public interface IDispatchListener
{
    /// <summary>An activation of a zone has got its first ride or cab.</summary>
    void ZoneStarted(string zone) { }

    void RoundFinished(RoundSummary round) { }

    /// <summary>A zone has changed a cab's stops.</summary>
    void CabRouted(string cab) { }

    /// <summary>Each cab's stops come in driving order.</summary>
    void StopServed(ServedStop stop) { }

    void RideFinished(Ride ride) { }
}
