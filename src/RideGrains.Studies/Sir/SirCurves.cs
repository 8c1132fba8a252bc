namespace RideGrains.Studies.Sir;

/// <summary>The SIR study's results. For each γ, profit is read as a function of growth, straight between the points.</summary>
/// <param name="Baseline">The profit without SIR, for each minute.</param>
/// <param name="Points">By γ, then by rising c_in, along which growth never falls.</param>
public sealed record SirCurves(double Baseline, IReadOnlyList<SirPoint> Points)
{
    /// <summary>Sums in another order differ by this much.</summary>
    private const double SlackDollars = 1e-9;

    public IEnumerable<double> Gammas => Points.Select(point => point.Gamma).Distinct();

    /// <summary>The least growth at which some γ earns the baseline; null when none does.</summary>
    public double? BreakEvenGrowth => Gammas.Min(gamma => GrowthFor(gamma, 0));

    /// <summary>The least c_in at which some γ above 0 beats the baseline; null when none does.</summary>
    public double? LeastGainfulCIn =>
        Points.Where(point => point.Gamma > 0 && point.Profit > Baseline + SlackDollars).Min(point => (double?)point.CIn);

    public double BestGammaAtHighestCIn => Points.MaxBy(point => (point.CIn, point.Profit))!.Gamma;

    /// <summary>The least of <see cref="GrowthFor"/> over the γ above 0.</summary>
    public double? GrowthWithMarginFor(double gain) => Gammas.Where(gamma => gamma > 0).Min(gamma => GrowthFor(gamma, gain));

    /// <summary>A profit's lead over the baseline, as a share of it.</summary>
    public double GainOf(double profit) => Baseline == 0 ? 0 : (profit - Baseline) / Math.Abs(Baseline);

    /// <summary>The least growth at which a γ beats the baseline by a share; null when no c_in gets there.</summary>
    public double? GrowthFor(double gamma, double gain)
    {
        var target = Baseline + gain * Math.Abs(Baseline) - SlackDollars;
        var reaching = Segments(gamma).Where(segment => segment.To.Profit >= target).ToList();
        return reaching.Count == 0 ? null : reaching.Min(segment => segment.LeastGrowthFor(target));
    }

    /// <summary>The greatest profit of any γ with no more than this growth.</summary>
    public double BestProfitWithin(double growth)
    {
        var begun = Gammas.SelectMany(Segments).Where(segment => segment.From.Growth <= growth);
        return begun.Max(segment => segment.ProfitAt(growth));
    }

    /// <summary>Each point of a γ with the one before it; the first is paired with itself.</summary>
    private IEnumerable<Segment> Segments(double gamma)
    {
        SirPoint[] curve = [.. Points.Where(point => point.Gamma == gamma)];
        return curve.Prepend(curve[0]).Zip(curve, (from, to) => new Segment(from, to));
    }

    private sealed record Segment(SirPoint From, SirPoint To)
    {
        /// <param name="profit">No more than that at the segment's end.</param>
        public double LeastGrowthFor(double profit)
        {
            if (From.Profit >= profit)
            {
                return From.Growth;
            }

            var along = (profit - From.Profit) / (To.Profit - From.Profit);
            return double.Lerp(From.Growth, To.Growth, along);
        }

        /// <param name="growth">No less than that at the segment's start. Past its end, the end's profit counts.</param>
        public double ProfitAt(double growth)
        {
            if (To.Growth <= growth)
            {
                return To.Profit;
            }

            var along = (growth - From.Growth) / (To.Growth - From.Growth);
            return double.Lerp(From.Profit, To.Profit, along);
        }
    }
}
