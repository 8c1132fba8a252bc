namespace RideGrains.Contracts;

/// <summary>One cab, keyed by its id. Every call is safe to retry.</summary>
[Alias("ridegrains.cab")]
public interface ICabGrain : IGrainWithStringKey
{
    /// <summary>Signs on or off and reports a position. A driver who stops calling goes silent.</summary>
    [Alias("report")]
    Task<Result<CabView>> Report(CabReport report);

    /// <summary>Null for a cab that is unknown or has expired.</summary>
    [Alias("get")]
    Task<CabView?> Get();

    /// <summary>Confirms a stop. One that is out of turn has the others planned anew.</summary>
    [Alias("confirm")]
    Task<Result<CabView>> Confirm(StopConfirmation confirmation);

    /// <summary>The line from the cab through all its stops, for drawing.</summary>
    [Alias("path")]
    Task<IReadOnlyList<Position>> Path();
}
