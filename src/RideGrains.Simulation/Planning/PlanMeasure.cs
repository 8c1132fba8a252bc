using static System.FormattableString;

namespace RideGrains.Simulation.Planning;

/// <summary>A figure by which a plan's points are compared, with its names in tables, charts and CSV.</summary>
/// <param name="Column">In CSV, and the name of its chart's file.</param>
/// <param name="Show">Words a value with its unit.</param>
internal sealed record PlanMeasure(
    string Title,
    string Column,
    string Unit,
    Func<PlanPoint, SeedSpread> Of,
    Func<double, string> Show
)
{
    /// <summary>Turns a value into <see cref="Unit"/>.</summary>
    public double Scale { get; init; } = 1;

    public static PlanMeasure Served { get; } =
        new("Served", "served_share", "% of requests", point => point.ServedShare, share => Invariant($"{share:0.0%}"))
        {
            Scale = 100,
        };

    public static PlanMeasure Wait { get; } =
        new("Mean wait", "mean_wait_s", "Seconds", point => point.MeanWaitSeconds, seconds => Invariant($"{seconds:N0} s"));

    /// <summary>The last is the one that an operator keeps.</summary>
    public static PlanMeasure[] AllOf(PlanResult plan)
    {
        PlanMeasure OfMoney(string title, string column, Func<PlanPoint, SeedSpread> of) =>
            new(title, column, plan.Currency.Code, of, amount => plan.Currency.Show(amount));

        PlanMeasure[] measures = [Served, Wait, OfMoney("Profit", "profit", point => point.Profit)];
        return plan.CabHourCost is null
            ? measures
            : [.. measures, OfMoney("Net profit", "net_profit", point => point.NetProfit!)];
    }

    /// <summary>The mean, and the range of the seeds where they differ.</summary>
    public string Describe(PlanPoint point)
    {
        var spread = Of(point);
        var least = Show(spread.Min);
        var most = Show(spread.Max);
        return least == most ? Show(spread.Mean) : $"{Show(spread.Mean)} ({least} to {most})";
    }
}
