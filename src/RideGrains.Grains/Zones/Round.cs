using RideGrains.Dispatch.Rounds;

namespace RideGrains.Grains.Zones;

/// <summary>
/// The one definition of a round. A live zone runs it for itself when its timer says so; a replay runs it for all zones when its
/// clock does. Zones plan in parallel but act as if in the order given, so in a replay every race has the same winner each time.
/// </summary>
internal static class Round
{
    /// <param name="shortestWave">In real time. It lets zones that run their own rounds commit before the next wave.</param>
    public static async Task Run(IReadOnlyList<IRoundSteps> zones, TimeSpan shortestWave)
    {
        var work = await Task.WhenAll(zones.Select(zone => zone.OpenRound()));
        foreach (var zone in zones.Where((_, index) => work[index].HasLatePickups))
        {
            await zone.HandOverLatePickups();
        }

        List<IRoundSteps> withRiders = [.. zones.Where((_, index) => work[index].HasWaitingRiders)];
        var stillWithRiders = withRiders;
        for (var wave = 0; wave < RoundRules.Waves && stillWithRiders.Count > 0; wave++)
        {
            stillWithRiders = await RunWave(stillWithRiders, wave, shortestWave);
        }

        foreach (var zone in withRiders)
        {
            await zone.Rebalance();
        }

        List<IRoundSteps> withCabs = [.. zones.Where((_, index) => work[index].HasFleetCabs)];
        var moves = await Task.WhenAll(withCabs.Select(zone => zone.PlanFleetMoves()));
        await Commit(withCabs, moves, zone => zone.CommitFleetMoves());

        await Task.WhenAll(zones.Select(zone => zone.CloseRound()));
    }

    /// <summary>Gives the zones in which riders were still waiting.</summary>
    private static async Task<List<IRoundSteps>> RunWave(List<IRoundSteps> zones, int wave, TimeSpan shortestWave)
    {
        var pause = Task.Delay(shortestWave);
        var plans = await Task.WhenAll(zones.Select(zone => zone.PlanWave(wave)));
        await Commit(zones, plans, zone => zone.CommitWave());

        List<IRoundSteps> withRiders = [.. zones.Where((_, index) => plans[index].HasWaitingRiders)];
        if (withRiders.Count > 0)
        {
            await pause;
        }

        return withRiders;
    }

    private static Task Commit(List<IRoundSteps> zones, PlannedStep[] plans, Func<IRoundSteps, Task> commit)
    {
        var order = new CommitOrder();
        foreach (var (zone, plan) in zones.Zip(plans).Where(step => step.Second.Touched.Length > 0))
        {
            order.Add(plan.Touched, () => commit(zone));
        }

        return order.WhenAllDone();
    }
}
