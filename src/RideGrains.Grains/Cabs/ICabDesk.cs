using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>The side of a cab that zones use. Every call is safe to repeat.</summary>
[Alias("ridegrains.cab-desk")]
public interface ICabDesk : IGrainWithStringKey
{
    /// <summary>Takes all of the offer's riders or none. False when a guarantee would break or a rider is gone.</summary>
    [Alias("offer")]
    Task<bool> Offer(Offer offer);

    /// <summary>Does what the clock has made due, and reports to the zone that it is now in.</summary>
    /// <param name="zone">The caller, which is told if the cab is no longer its own.</param>
    [Alias("wake")]
    Task Wake(string zone);

    /// <summary>Brings a ride that believes in this claim and the cab into agreement.</summary>
    [Alias("reconcile")]
    Task Reconcile(string ride, Claim claim);

    /// <summary>Sends the cab toward demand, if it is still spare.</summary>
    [Alias("head-to")]
    Task HeadTo(Place place);

    /// <summary>Deletes a cab that has no driver and has finished.</summary>
    [Alias("expire")]
    Task Expire();
}
