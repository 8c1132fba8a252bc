namespace RideGrains.Contracts;

/// <summary>What else a driver can tell a cab, keyed by the cab's id as <see cref="ICabGrain"/> is. Safe to retry.</summary>
[Alias("ridegrains.driver")]
public interface IDriverGrain : IGrainWithStringKey
{
    /// <summary>Takes positions in any order and however late. It never changes duty.</summary>
    [Alias("report-positions")]
    Task<Result<CabView>> ReportPositions(PositionBatch batch);

    /// <summary>Gives back a rider who is not yet aboard. The ride is not offered to this cab again.</summary>
    [Alias("decline")]
    Task<Result<CabView>> Decline(DeclinedRide declined);

    /// <summary>Signs the cab off. Other cabs fetch those aboard from where it stopped.</summary>
    [Alias("break-down")]
    Task<Result<CabView>> BreakDown(BreakdownReport report);
}
