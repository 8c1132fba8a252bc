using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Grains.Zones;

/// <summary>
/// The side of a zone that rides, cabs and neighbours use. These calls interleave with a round and wait for no other grain, which
/// is why no call cycle can form.
/// </summary>
[Alias("ridegrains.zone-desk")]
public interface IZoneDesk : IGrainWithStringKey
{
    /// <summary>Durably adds a rider to the pool at the present θ. Null when the pool is full.</summary>
    [Alias("enqueue")]
    Task<Booking?> Enqueue(Rider rider);

    /// <summary>False when the ticket is not open.</summary>
    [Alias("observe")]
    Task<bool> Observe(RideNews news);

    /// <param name="dueAt">When the cab wants to be woken; null for never.</param>
    [Alias("track")]
    Task Track(CabPlan plan, DateTimeOffset? dueAt);

    [Alias("forget")]
    Task Forget(string cab);

    [Alias("snapshot")]
    Task<ZoneSnapshot> Snapshot();

    /// <summary>The cabs that have nothing to do, anchored at the present.</summary>
    [Alias("spare-cabs")]
    Task<CabPlan[]> SpareCabs();

    /// <summary>The θ that a booking would get, in degrees.</summary>
    [Alias("theta")]
    Task<double> Theta();
}
