using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Rides;

/// <summary>Where a passenger stands with a cab.</summary>
public enum PassengerState
{
    Assigned,
    Aboard,
    DroppedOff,
    NoShow,

    /// <summary>The cab will not pick the rider up after all.</summary>
    GivenBack,

    /// <summary>The cab broke down with the rider aboard.</summary>
    Stranded,
}

/// <summary>All that a cab has to say about one ride. It states the whole truth, so it is safe to repeat.</summary>
/// <param name="Revision">The revision of the cab's plan; a ride ignores an update older than the one that it has.</param>
public sealed record PassengerUpdate(string Ride, Claim Claim, long Revision, PassengerState State)
{
    private const double NoticeableDelaySeconds = 10;

    /// <summary>Unrounded.</summary>
    public double? Fare { get; init; }

    /// <summary>Expected, or actual once past.</summary>
    public DateTimeOffset? PickupAt { get; init; }

    /// <inheritdoc cref="PickupAt"/>
    public DateTimeOffset? DropoffAt { get; init; }

    public Stage[] Stages { get; init; } = [];

    /// <summary>The distance ridden, once the rider has left the cab.</summary>
    public double RiddenMetres { get; init; }

    /// <summary>The extra distance as a share of the direct trip, once the rider has left the cab.</summary>
    public double Detour { get; init; }

    public bool Shared { get; init; }

    public long DriverPayCents { get; init; }

    /// <summary>Where the rider left the cab, when that is not the planned place.</summary>
    public Place? LeftAt { get; init; }

    /// <summary>
    /// Why the rider was given back: one of <see cref="HistoryEvents"/>. Null when the cab never had the rider.
    /// </summary>
    public string? Cause { get; init; }

    /// <summary>Words of <see cref="RideFlags"/>.</summary>
    public string[] Flags { get; init; } = [];

    /// <summary>Whether the rider is still in the cab's plan.</summary>
    public bool IsInPlan() => State is PassengerState.Assigned or PassengerState.Aboard;

    /// <summary>Whether a ride that has the earlier update should be sent this one.</summary>
    public bool DiffersFrom(PassengerUpdate? earlier)
    {
        if (earlier is null || State != earlier.State || Claim != earlier.Claim || Fare != earlier.Fare)
        {
            return true;
        }

        var stagesChanged = Stages.Length != earlier.Stages.Length || PlannedStages() != earlier.PlannedStages();
        var timesMoved = HasMoved(PickupAt, earlier.PickupAt) || HasMoved(DropoffAt, earlier.DropoffAt);
        return stagesChanged || timesMoved || Flags.Length != earlier.Flags.Length || Cause != earlier.Cause;
    }

    private static bool HasMoved(DateTimeOffset? a, DateTimeOffset? b) =>
        (a - b)?.Duration().TotalSeconds > NoticeableDelaySeconds;

    private int PlannedStages() => Stages.Count(stage => stage.Planned);
}
