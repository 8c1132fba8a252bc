namespace RideGrains.Contracts;

/// <summary>One booking, keyed by the ride id that the caller chose. Every call is safe to retry.</summary>
[Alias("ridegrains.ride")]
public interface IRideGrain : IGrainWithStringKey
{
    /// <summary>Returns once the booking is durable. The same request again is no new booking; another is a conflict.</summary>
    [Alias("book")]
    Task<Result<RideView>> Book(RideRequest request);

    /// <summary>Null for a ride that was never booked or has expired.</summary>
    [Alias("get")]
    Task<RideView?> Get();

    /// <summary>Cancels before pickup; a conflict after it.</summary>
    [Alias("cancel")]
    Task<Result<RideView>> Cancel();
}
