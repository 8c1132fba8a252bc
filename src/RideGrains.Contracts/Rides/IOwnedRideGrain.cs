namespace RideGrains.Contracts;

/// <summary>
/// <see cref="IRideGrain"/> for a key that may see only what it booked. To it, another's ride does not exist, but its id is in
/// use.
/// </summary>
[Alias("ridegrains.owned-ride")]
internal interface IOwnedRideGrain : IGrainWithStringKey
{
    [Alias("book-as")]
    Task<Result<RideView>> BookAs(Guid owner, RideRequest request);

    [Alias("get-as")]
    Task<RideView?> GetAs(Guid owner);

    [Alias("cancel-as")]
    Task<Result<RideView>> CancelAs(Guid owner);
}
