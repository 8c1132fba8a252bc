using RideGrains.Simulation.Planning;

namespace RideGrains.Cli.Planning;

/// <summary>
/// Runs a plan's replays side by side. Which ones run, and their results, do not depend on the number of cores.
/// </summary>
internal sealed class PlanRunner(PlanQuestion question, PlanProgress progress, CancellationToken cancellation) : IDisposable
{
    private readonly SemaphoreSlim _slots = new(question.Jobs);
    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

    public async Task<PlanResult> Run(IReadOnlyList<Scenario> scenarios)
    {
        var explored = await Task.WhenAll(scenarios.Select(Explore));
        var fleets = explored.SelectMany(scenario => scenario.Fleets).ToList();
        return new PlanResult
        {
            TargetServed = question.TargetServed,
            CabHourCost = question.CabHourCost,
            Currency = scenarios[0].Job.City.Currency,
            Seeds = question.Seeds,
            Scenarios = [.. explored.Select(scenario => scenario.Result)],
            Points = [.. fleets.Select(PlanPoint.Of)],
            Runs = [.. fleets.SelectMany(runs => runs)],
        };
    }

    public void Dispose()
    {
        _slots.Dispose();
        _stop.Dispose();
    }

    private async Task<Explored> Explore(Scenario scenario)
    {
        var requests = scenario.Job.Requests(scenario.OpenTrips(question.Seeds[0]));
        var demand = await InSlot(() => Task.FromResult(Demand.Of(requests, scenario.Job.City.Areas, _stop.Token)));
        if (question.TargetServed is not { } target)
        {
            var runs = await ReplayEachSeed(scenario, scenario.Job.Cabs, demand);
            return new Explored(new ScenarioResult(scenario.Settings, Cabs: null, Unreachable: null), [runs]);
        }

        var search = new FleetSearch(target, demand);
        List<PlanRun[]> fleets = [];
        while (search.Next() is { Count: > 0 } sizes)
        {
            foreach (var runs in await Task.WhenAll(sizes.Select(cabs => ReplayEachSeed(scenario, cabs, demand))))
            {
                search.Add(FleetTrial.Of(runs));
                fleets.Add(runs);
            }
        }

        var size = search.Result();
        return new Explored(
            new ScenarioResult(scenario.Settings, size.Cabs, size.Unreachable),
            [.. fleets.OrderBy(runs => runs[0].Cabs)]
        );
    }

    private Task<PlanRun[]> ReplayEachSeed(Scenario scenario, int? cabs, Demand demand) =>
        Task.WhenAll(question.Seeds.Select(seed => InSlot(() => Replay(scenario, cabs, seed, demand))));

    private async Task<PlanRun> Replay(Scenario scenario, int? cabs, int seed, Demand demand)
    {
        var job = scenario.Job with { Cabs = cabs, Seed = seed };
        var outcome = await job.Run(scenario.OpenTrips(seed), exports: null, progress.OfNewReplay(), _stop.Token);
        var cabHours = outcome.Setup.Fleet is { } fleet ? demand.CabHoursOf(fleet) : (double?)null;
        var run = new PlanRun(outcome.Result, scenario.Settings, seed)
        {
            CabHours = cabHours is { } hours ? Math.Round(hours, 3) : null,
            FleetCost = cabHours * question.CabHourCost is { } cost ? outcome.Result.Currency.Rounded(cost) : null,
        };
        progress.Finished(run);
        return run;
    }

    /// <summary>Waits for a free core. The first failure stops all other work.</summary>
    private async Task<T> InSlot<T>(Func<Task<T>> work)
    {
        await _slots.WaitAsync(_stop.Token);
        try
        {
            return await Task.Run(work, _stop.Token);
        }
        catch
        {
            await _stop.CancelAsync();
            throw;
        }
        finally
        {
            _slots.Release();
        }
    }

    /// <param name="Fleets">For each size of fleet, a run for each seed.</param>
    private sealed record Explored(ScenarioResult Result, IReadOnlyList<PlanRun[]> Fleets);
}
