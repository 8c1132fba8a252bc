namespace RideGrains.Dispatch.Learning;

/// <summary>Sums over the days on which one angle was tried. Each such day had at least one request.</summary>
/// <param name="Squares">The sum over days of profit² / requests, with profit in hundreds of cents.</param>
public sealed record Arm(double Theta, int Days = 0, long Requests = 0, long ProfitCents = 0, double Squares = 0)
{
    public double MeanDailyProfit(Currency currency) => Profit(currency) / Days;

    public double ProfitPerRequest(Currency currency) => Profit(currency) / Requests;

    /// <summary>The squared deviations of the days' profit per request, each weighted by its day's requests.</summary>
    public double Scatter(Currency currency)
    {
        var squares = Squares * Math.Pow(100.0 / currency.CentsPerUnit(), 2);
        return Math.Max(0, squares - Math.Pow(ProfitPerRequest(currency), 2) * Requests);
    }

    private double Profit(Currency currency) => (double)ProfitCents / currency.CentsPerUnit();
}
