namespace RideGrains.Grains.Zones;

/// <summary>What a zone finds to do as a round opens.</summary>
[GenerateSerializer, Immutable, Alias("round-work")]
internal readonly record struct RoundWork(bool HasWaitingRiders, bool HasLatePickups, bool HasFleetCabs);

/// <summary>What a zone has decided in one step of a round.</summary>
/// <param name="Touched">
/// The ids of the cabs and rides that committing it may change; none when there is nothing to commit.
/// </param>
[GenerateSerializer, Immutable, Alias("planned-step")]
internal readonly record struct PlannedStep(string[] Touched, bool HasWaitingRiders = false)
{
    public static PlannedStep Nothing => new([]);
}

/// <summary>One zone's steps of a <see cref="Round"/>, in order.</summary>
[Alias("ridegrains.round-steps")]
internal interface IRoundSteps : IGrainWithStringKey
{
    /// <summary>Brings cabs, overdue rides and θ up to date.</summary>
    [Alias("open-round")]
    Task<RoundWork> OpenRound();

    /// <summary>Moves riders whose promise is at risk to cabs that come clearly sooner.</summary>
    [Alias("hand-over-late-pickups")]
    Task HandOverLatePickups();

    /// <summary>Decides a wave and changes nothing.</summary>
    [Alias("plan-wave")]
    Task<PlannedStep> PlanWave(int wave);

    [Alias("commit-wave")]
    Task CommitWave();

    /// <summary>Draws spare cabs toward the riders whom no cab could take.</summary>
    [Alias("rebalance")]
    Task Rebalance();

    /// <summary>Decides which riders to reinsert and which idle cabs to spread, and changes nothing.</summary>
    [Alias("plan-fleet-moves")]
    Task<PlannedStep> PlanFleetMoves();

    [Alias("commit-fleet-moves")]
    Task CommitFleetMoves();

    /// <summary>Stores the totals, reports them to the policy, and expires old rides.</summary>
    [Alias("close-round")]
    Task CloseRound();
}
