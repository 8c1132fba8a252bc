namespace RideGrains.Dispatch.Learning;

/// <summary>Sums over the days on which one angle was tried. Each such day had at least one request.</summary>
/// <param name="Squares">The sum over days of profit² / requests, with profit in dollars.</param>
public sealed record Arm(double Theta, int Days = 0, long Requests = 0, long ProfitCents = 0, double Squares = 0)
{
    public double MeanDailyProfit() => ProfitCents / 100.0 / Days;

    public double ProfitPerRequest() => ProfitCents / 100.0 / Requests;

    /// <summary>The squared deviations of the days' profit per request, each weighted by its day's requests.</summary>
    public double Scatter() => Math.Max(0, Squares - Math.Pow(ProfitPerRequest(), 2) * Requests);
}
