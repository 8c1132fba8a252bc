using RideGrains.Simulation.Planning;

namespace RideGrains.Cli.Planning;

/// <summary>What a plan is asked, besides its scenarios.</summary>
/// <param name="Jobs">The most replays at once.</param>
internal sealed record PlanQuestion(double? TargetServed, double? CabHourCost, IReadOnlyList<int> Seeds, int Jobs)
{
    /// <summary>With a target it is an estimate.</summary>
    public int ReplaysPerScenario => Seeds.Count * (TargetServed is null ? 1 : FleetSearch.UsualTrials);
}
