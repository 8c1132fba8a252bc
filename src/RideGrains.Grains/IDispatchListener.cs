using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Learning;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains;

/// <summary>One round of one zone.</summary>
/// <param name="Waiting">The size of the pool as the round began.</param>
/// <param name="Placed">Riders whom this zone put into cabs, its neighbours' included.</param>
/// <param name="Shared">Those of them who got company, in a new run or by joining.</param>
/// <param name="Duration">In real time.</param>
public sealed record RoundSummary(string Zone, int Waiting, int Placed, int Shared, TimeSpan Duration, double Theta);

/// <summary>A cab has gone on or off duty.</summary>
/// <param name="BySilence">True when it was not the driver's own doing.</param>
public sealed record DutyChange(string Cab, bool OnDuty, bool BySilence);

/// <summary>
/// Is told what the grains of this process do, for logs, metrics and replays. Calls come from many threads and must be quick. A
/// crash can lose one, so no total rests on them.
/// </summary>
public interface IDispatchListener
{
    /// <summary>An activation of a zone has got its first ride or cab.</summary>
    void ZoneStarted(string zone) { }

    /// <summary>The reservations of a day have been activated under this key.</summary>
    void ReservationsStarted(string day) { }

    void RoundFinished(RoundSummary round) { }

    /// <summary>A zone or an operator has changed a cab's stops or destination.</summary>
    void CabRouted(string cab) { }

    void DutyChanged(DutyChange change) { }

    /// <summary>Each cab's stops come in driving order.</summary>
    void StopServed(ServedStop stop) { }

    /// <summary>Every stored step of a ride after its booking.</summary>
    void RideChanged(Ride before, Ride after) { }

    void DayClosed(DayResults day) { }

    /// <summary>A day has begun, or its θ has changed.</summary>
    void ThetaChosen(DayResults day) { }
}
