namespace RideGrains.Studies.Sir;

/// <param name="CIn">How strongly riders value the promise.</param>
/// <param name="Profit">In dollars a minute, private rides included.</param>
/// <param name="Growth">New customers as a share of the starting ones.</param>
public sealed record SirPoint(double Gamma, double CIn, double Profit, double Growth);

/// <summary>The market study's results. For each γ, profit is read as a function of growth, straight between the points.</summary>
/// <param name="Baseline">The profit without SIR, in dollars a minute.</param>
/// <param name="Points">By γ, then by rising c_in, along which growth never falls.</param>
public sealed record SirCurves(double Baseline, IReadOnlyList<SirPoint> Points)
{
    /// <summary>Sums in another order differ by this much.</summary>
    private const double SlackDollars = 1e-9;

    public IEnumerable<double> Gammas => Points.Select(point => point.Gamma).Distinct();

    /// <summary>The least growth at which some γ earns the baseline; null when none does.</summary>
    public double? BreakEvenGrowth => Gammas.Min(gamma => GrowthFor(gamma, 0));

    /// <summary>A profit's lead over the baseline, as a share of it.</summary>
    public double GainOf(double profit) => Baseline == 0 ? 0 : (profit - Baseline) / Math.Abs(Baseline);

    /// <summary>The least growth at which a γ beats the baseline by a share; null when no c_in gets there.</summary>
    public double? GrowthFor(double gamma, double gain)
    {
        var target = Baseline + gain * Math.Abs(Baseline) - SlackDollars;
        return Steps(gamma)
            .Where(step => step.To.Profit >= target)
            .Select(
                double? (step) =>
                    step.From.Profit >= target
                        ? step.From.Growth
                        : double.Lerp(
                            step.From.Growth,
                            step.To.Growth,
                            (target - step.From.Profit) / (step.To.Profit - step.From.Profit)
                        )
            )
            .Min();
    }

    /// <summary>The greatest profit of any γ with no more than this growth.</summary>
    public double BestProfitWithin(double growth) =>
        Gammas
            .SelectMany(Steps)
            .Where(step => step.From.Growth <= growth)
            .Max(step =>
                step.To.Growth <= growth
                    ? step.To.Profit
                    : double.Lerp(
                        step.From.Profit,
                        step.To.Profit,
                        (growth - step.From.Growth) / (step.To.Growth - step.From.Growth)
                    )
            );

    /// <summary>Each point of a γ with the one before it; the first is paired with itself.</summary>
    private IEnumerable<(SirPoint From, SirPoint To)> Steps(double gamma)
    {
        SirPoint[] curve = [.. Points.Where(point => point.Gamma == gamma)];
        return curve.Prepend(curve[0]).Zip(curve);
    }
}
