using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Dashboard;

namespace RideGrains.Grains.Cabs;

[GenerateSerializer, Alias("offer-answer")]
public enum OfferAnswer
{
    /// <summary>A guarantee would break, or a rider is gone.</summary>
    Refused,

    Taken,
}

/// <summary>The side of a cab that other grains use. Every call is safe to repeat.</summary>
[Alias("ridegrains.internal-cab")]
public interface IInternalCabGrain : IGrainWithStringKey
{
    /// <summary>Takes all of the offer's riders or none.</summary>
    [Alias("offer")]
    Task<OfferAnswer> Offer(Offer offer);

    /// <summary>Anchored at the present; null for an unknown cab.</summary>
    [Alias("present-plan")]
    Task<CabPlan?> PresentPlan();

    /// <summary>Does what the clock has made due, and reports to the zone that it is now in.</summary>
    /// <param name="zone">The caller, which is told if the cab is no longer its own.</param>
    [Alias("wake")]
    Task Wake(string zone);

    /// <summary>
    /// Brings the cab and a ride into agreement about a claim: whichever of them has given it up, the other follows.
    /// </summary>
    [Alias("reconcile")]
    Task Reconcile(string ride, Claim claim);

    /// <summary>Sends the cab toward demand, if it is still spare.</summary>
    [Alias("head-to")]
    Task HeadTo(Place place);

    /// <inheritdoc cref="CabExpiry.DeleteIfGone"/>
    [Alias("expire")]
    Task Expire(DateTimeOffset? pageWrittenAt);

    /// <inheritdoc cref="DashboardStates"/>
    [Alias("get-state")]
    Task<System.Text.Json.JsonElement> GetState();
}
