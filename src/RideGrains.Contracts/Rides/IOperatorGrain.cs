namespace RideGrains.Contracts;

/// <summary>
/// Puts rides right. It holds no state; use the key 0. Every call is safe to retry, and is kept in the ride's history under the
/// name given as <c>by</c>.
/// </summary>
[Alias("ridegrains.operator")]
public interface IOperatorGrain : IGrainWithIntegerKey
{
    /// <summary>Gives a rider who is not yet aboard another cab.</summary>
    [Alias("reassign")]
    Task<Result<RideView>> Reassign(string ride, ReassignOrder order, string by);

    /// <summary>Ends a ride unbilled, also with the rider aboard.</summary>
    [Alias("abort")]
    Task<Result<RideView>> Abort(string ride, AbortOrder order, string by);

    /// <summary>Changes the amounts of a finished ride, and with them its day's report.</summary>
    [Alias("adjust")]
    Task<Result<RideView>> Adjust(string ride, AdjustOrder order, string by);

    /// <summary>Erases the places, reference and note of a finished ride, and keeps its amounts.</summary>
    [Alias("erase")]
    Task<Result<RideView>> Erase(string ride, string by);
}
