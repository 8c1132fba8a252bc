using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Rides;

/// <summary>The side of a ride that cabs and zones use. A ride waits only for zones, and they answer it without calling out.</summary>
[Alias("ridegrains.ride-desk")]
public interface IRideDesk : IGrainWithStringKey
{
    /// <summary>Reserves a waiting ride for a cab. Gives the claim's number, or null when the ride is not to be had.</summary>
    [Alias("claim")]
    Task<int?> Claim(string cab, Ticket ticket);

    /// <summary>False when the ride is no longer this cab's.</summary>
    [Alias("tell")]
    Task<bool> Tell(Notice notice);

    [Alias("check")]
    Task<RideNews> Check(Ticket ticket);

    [Alias("reject")]
    Task<RideNews> Reject(Ticket ticket, string reason);

    /// <summary>Deletes the ride if it has this ticket and has finished.</summary>
    [Alias("expire")]
    Task Expire(Ticket ticket);
}
