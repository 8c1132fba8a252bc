using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Optimal.Partitioning;

/// <summary>
/// Narrows the gap between a plan and a bound on all plans. First the linear relaxation takes in groups until its prices
/// leave no group a surplus. A plan with a group of surplus −s then saves at most the bound less s, so the integer solver
/// needs only the groups whose surplus is within the gap, and gets the most promising of them first.
/// </summary>
internal sealed class PartitionSearch(GroupScreen screen, List<Column> start, Deadline deadline)
{
    /// <summary>A gap of fewer dollars than this is the solvers' rounding.</summary>
    private const double Closed = 1e-5;

    /// <summary>Bounds the integer model's memory.</summary>
    private const int MostColumns = 1_000_000;

    private readonly int _riders = screen.Roster.Count;

    public List<Column> Best { get; private set; } = start;

    public double Saving => Best.Sum(column => column.Saving);

    /// <summary>A saving that no plan exceeds. At first it is all the drivers' pay.</summary>
    public double Bound { get; private set; } = screen.Roster.Terms.Sum(terms => terms.SoloPay);

    public bool IsProven => Bound - Saving < Closed;

    /// <summary>Works until the gap is closed or the time is up.</summary>
    public void Run()
    {
        try
        {
            var prices = Relax();
            for (var reach = 0.02 * Bound / _riders; !IsProven && SolveWhole(prices, Math.Min(reach, Bound - Saving + Relaxed - Bound));)
            {
                reach *= 2;
            }
        }
        catch (OperationCanceledException) when (!deadline.Cancellation.IsCancellationRequested)
        {
            // Out of time: the plan and the bound so far stand.
        }
    }

    private double Relaxed { get; set; }

    private double[] Relax()
    {
        // Each rider's share of their cab's saving is a fair first guess at a price.
        var share = Saving / Bound;
        var prices = Array.ConvertAll(screen.Roster.Terms, terms => share * terms.SoloPay);
        using var relaxation = new PackingModel(_riders, whole: false);
        relaxation.Add(Best);
        for (var solved = false; ; solved = true)
        {
            var priced = GroupPricing.Run(screen, prices, -0.02 * Saving / _riders, 10, deadline.Expiry);
            Bound = Math.Min(Bound, Relaxed = priced.Bound);
            if ((solved && priced.Bound - relaxation.Value < Closed / 2) || (relaxation.Add(priced.Columns) == 0 && solved) || !relaxation.Solve(deadline))
            {
                return prices;
            }

            prices = relaxation.Prices;
        }
    }

    /// <returns>False when a wider reach cannot help.</returns>
    private bool SolveWhole(double[] prices, double reach)
    {
        var priced = GroupPricing.Run(screen, prices, -reach, MostColumns / _riders, deadline.Expiry);
        using var model = new PackingModel(_riders, whole: true);
        model.Add(Best.Concat(priced.Columns));
        model.StartFromFirst(Best.Count);
        if (!model.Solve(deadline))
        {
            return false;
        }

        Best = model.Chosen is var chosen && chosen.Sum(column => column.Saving) > Saving + StopOrderSearch.Margin ? chosen : Best;
        Bound = Math.Min(Bound, Math.Max(model.Bound, priced.Bound + priced.Cutoff));
        return priced.Cutoff <= -reach && priced.Bound - reach > Saving;
    }
}
