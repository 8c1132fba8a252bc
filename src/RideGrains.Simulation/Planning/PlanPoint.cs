namespace RideGrains.Simulation.Planning;

/// <summary>A figure over the seeds.</summary>
public sealed record SeedSpread(double Mean, double Min, double Max)
{
    internal static SeedSpread Of(IEnumerable<double> values, int decimals)
    {
        var all = values.ToList();
        return new SeedSpread(Math.Round(all.Average(), decimals), all.Min(), all.Max());
    }
}

/// <summary>One scenario with one fleet, over all seeds: a row of a plan's table, and a point of its curves.</summary>
/// <param name="Settings">As in <see cref="PlanRun.Settings"/>.</param>
/// <param name="Cabs">Null without a fleet.</param>
public sealed record PlanPoint(IReadOnlyDictionary<string, string> Settings, long? Cabs)
{
    public required SeedSpread ServedShare { get; init; }

    public required SeedSpread MeanWaitSeconds { get; init; }

    public required SeedSpread Profit { get; init; }

    /// <summary>Null unless a cab's hour has a cost.</summary>
    public required SeedSpread? NetProfit { get; init; }

    /// <param name="runs">One for each seed.</param>
    public static PlanPoint Of(IReadOnlyList<PlanRun> runs)
    {
        var first = runs[0];
        return new PlanPoint(first.Settings, first.HasFleet ? first.Cabs : null)
        {
            ServedShare = SeedSpread.Of(runs.Select(run => run.ServedShare), decimals: 4),
            MeanWaitSeconds = SeedSpread.Of(runs.Select(run => run.MeanWaitSeconds), decimals: 1),
            Profit = SeedSpread.Of(runs.Select(run => (double)run.Profit), decimals: 2),
            NetProfit = first.NetProfit is null ? null : SeedSpread.Of(runs.Select(run => (double)run.NetProfit!), decimals: 2),
        };
    }
}
