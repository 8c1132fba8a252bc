using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers.Optimal.Partitioning;

/// <summary>
/// Narrows the gap between a plan and a bound on all plans. First the linear relaxation takes in groups until its prices
/// leave no group a surplus. A plan with a group of surplus −s then saves at most the bound less s, so the integer solver
/// needs only the groups whose surplus is within the gap, and gets the most promising of them first.
/// </summary>
internal sealed class PartitionSearch(GroupScreen screen, List<ValuedGroup> start, Deadline deadline)
{
    /// <summary>A gap of fewer dollars than this is the solvers' rounding.</summary>
    private const double Closed = 1e-5;

    /// <summary>Bounds the integer model's memory.</summary>
    private const int MostColumns = 1_000_000;

    private readonly int _riders = screen.Problem.RiderCount;

    public List<ValuedGroup> Best { get; private set; } = start;

    public double Saving => Best.Sum(column => column.Saving);

    /// <summary>A saving that no plan exceeds. At first it is all the drivers' pay.</summary>
    public double Bound { get; private set; } = screen.Problem.Terms.Sum(terms => terms.SoloPay);

    public bool IsProven => Bound - Saving < Closed;

    /// <summary>Works until the gap is closed or the time is up.</summary>
    public void Run()
    {
        try
        {
            var (prices, relaxed) = Relax();
            if (!IsProven)
            {
                CloseGap(
                    prices,
                    GroupPricing.Run(screen, prices, Math.Min(0, Saving - relaxed), MostColumns / _riders, deadline.Expiry)
                );
            }
        }
        catch (OperationCanceledException) when (!deadline.Cancellation.IsCancellationRequested)
        {
            // Out of time: the plan and the bound so far stand.
        }
    }

    /// <returns>The prices, and the bound that they give.</returns>
    private (double[] Prices, double Bound) Relax()
    {
        // Each rider's share of their cab's saving is a fair first guess at a price.
        var share = Saving / Bound;
        var prices = Array.ConvertAll(screen.Problem.Terms, terms => share * terms.SoloPay);
        using var relaxation = new PackingModel(_riders, whole: false);
        relaxation.Add(Best);
        for (var solved = false; ; solved = true)
        {
            var priced = GroupPricing.Run(screen, prices, -0.02 * Saving / _riders, 10, deadline.Expiry);
            Bound = Math.Min(Bound, priced.Bound);
            if (
                (solved && priced.Bound - relaxation.Value < Closed / 2)
                || (relaxation.Add(priced.Columns) == 0 && solved)
                || !relaxation.Solve(deadline)
            )
            {
                return (prices, priced.Bound);
            }

            prices = relaxation.Prices;
        }
    }

    /// <param name="priced">Every group that a better plan could hold, unless there were too many.</param>
    private void CloseGap(double[] prices, Priced priced)
    {
        List<ValuedGroup> columns = [.. priced.Columns.OrderByDescending(column => column.Surplus(prices))];
        for (var count = 5 * _riders; !IsProven; count *= 2)
        {
            // The plan may have improved, and with it the surplus that a group needs.
            var useful = columns.TakeWhile(column => priced.Bound + column.Surplus(prices) > Saving).Take(count).ToList();
            using var model = new PackingModel(_riders, whole: true);
            model.Add(Best.Concat(useful));
            model.StartFromFirst(Best.Count);
            if (!model.Solve(deadline))
            {
                return;
            }

            var bestLeftOut = Math.Max(
                priced.Cutoff,
                useful.Count < columns.Count ? columns[useful.Count].Surplus(prices) : priced.Cutoff
            );
            Best =
                model.Chosen is var chosen && chosen.Sum(column => column.Saving) > Saving + StopOrderSearch.Margin
                    ? chosen
                    : Best;
            Bound = Math.Min(Bound, Math.Max(model.Bound, priced.Bound + Math.Min(0, bestLeftOut)));
            if (useful.Count < count || deadline.Expiry.IsCancellationRequested)
            {
                return;
            }
        }
    }
}
