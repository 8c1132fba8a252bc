namespace RideGrains.Grains.Zones;

/// <summary>The steps of a round, in order. A zone's own timer takes them; in a replay <see cref="RoundStepper"/> does.</summary>
[Alias("ridegrains.zone-steps")]
internal interface IZoneSteps : IGrainWithStringKey
{
    /// <summary>Brings cabs, overdue rides and θ up to date. True when riders are waiting.</summary>
    [Alias("open-round")]
    Task<bool> OpenRound();

    /// <summary>Decides a wave and changes nothing. True when there is something to commit.</summary>
    [Alias("plan")]
    Task<bool> Plan(int wave);

    [Alias("commit")]
    Task Commit();

    /// <summary>Draws spare cabs toward the riders whom no cab could take.</summary>
    [Alias("rebalance")]
    Task Rebalance();

    /// <summary>Stores the totals, reports them to the policy, and expires old rides.</summary>
    [Alias("close-round")]
    Task CloseRound();
}
