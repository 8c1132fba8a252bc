using RideGrains.Core.Matching;

namespace RideGrains.Dispatch.Rides;

public enum RidePhase
{
    Waiting,
    Assigned,
    Aboard,
    Completed,
    Cancelled,
    Rejected,
}

/// <summary>A cab's hold on a ride. The ride numbers its claims, so a late message about an earlier one does nothing.</summary>
public readonly record struct Claim(string Cab, int Number);

/// <summary>What one pickup does to one rider who is aboard or boarding.</summary>
public sealed record Stage(DateTimeOffset Time, Standing Before, Standing After, bool Planned)
{
    /// <summary>The fall in the fare, less what the extra miles cost the rider, in dollars.</summary>
    public double BenefitTo(Rider rider) => SirRule.Benefit(rider, Before, After);
}

/// <summary>
/// All that a cab has to say about one ride. Waiting gives the ride back, and Cancelled is a no-show. A notice states the whole
/// truth, so it is safe to repeat.
/// </summary>
/// <param name="Revision">The revision of the cab's plan; a ride ignores a notice older than the one that it has.</param>
public sealed record Notice(string Ride, Claim Claim, long Revision, RidePhase Phase)
{
    private const double NoticeableDelaySeconds = 10;

    /// <summary>Unrounded.</summary>
    public double? Fare { get; init; }

    /// <summary>Expected, or actual once past.</summary>
    public DateTimeOffset? PickupAt { get; init; }

    public DateTimeOffset? DropoffAt { get; init; }

    public Stage[] Stages { get; init; } = [];

    public double Detour { get; init; }

    public bool Shared { get; init; }

    public long DriverPayCents { get; init; }

    /// <summary>Whether a ride that has the earlier notice should hear of this one.</summary>
    public bool Supersedes(Notice? earlier) =>
        earlier is null
        || Phase != earlier.Phase
        || Claim != earlier.Claim
        || Fare != earlier.Fare
        || Stages.Length != earlier.Stages.Length
        || PlannedStages() != earlier.PlannedStages()
        || Moved(PickupAt, earlier.PickupAt)
        || Moved(DropoffAt, earlier.DropoffAt);

    private int PlannedStages() => Stages.Count(stage => stage.Planned);

    private static bool Moved(DateTimeOffset? a, DateTimeOffset? b) => (a - b)?.Duration().TotalSeconds > NoticeableDelaySeconds;
}
