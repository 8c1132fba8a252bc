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
    private const double ClosedGap = 1e-5;

    /// <summary>Bounds the integer model's memory.</summary>
    private const int MostGroups = 1_000_000;

    // Each step of the relaxation takes in this many groups for each rider. Those that fall just short of a surplus, by this
    // share of the saving per rider, come in too, since later prices are likely to favour them.
    private const int NewGroupsPerRider = 10;
    private const double NearMiss = 0.02;

    /// <summary>The size of the first integer model. Each further one is twice as large.</summary>
    private const int FirstGroupsPerRider = 5;

    private readonly int _riders = screen.Problem.RiderCount;

    public List<ValuedGroup> Best { get; private set; } = start;

    public double Saving => Best.Sum(group => group.Saving);

    /// <summary>A saving that no plan exceeds. At first it is all the drivers' pay.</summary>
    public double Bound { get; private set; } = screen.Problem.TotalSoloPay();

    public bool IsProven => Bound - Saving < ClosedGap;

    /// <summary>Works until the gap is closed or the time is up.</summary>
    public void Run()
    {
        try
        {
            var (prices, relaxedBound) = Relax();
            if (!IsProven)
            {
                var floor = Math.Min(0, Saving - relaxedBound);
                var withinGap = SurplusSearch.Run(screen, prices, floor, MostGroups / _riders, deadline.Expiry);
                CloseGap(prices, withinGap);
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
        using var relaxation = PackingModel.Relaxed(_riders);
        relaxation.Add(Best);
        var pricesAreDuals = false;
        while (true)
        {
            var found = SurplusSearch.Run(screen, prices, -NearMiss * Saving / _riders, NewGroupsPerRider, deadline.Expiry);
            Bound = Math.Min(Bound, found.Bound);
            var hasMetBound = pricesAreDuals && found.Bound - relaxation.Saving < ClosedGap / 2;
            if (hasMetBound)
            {
                return (prices, found.Bound);
            }

            var added = relaxation.Add(found.Groups);
            var isComplete = pricesAreDuals && added == 0;
            if (isComplete || relaxation.Solve(deadline) == SolverOutcome.NoSolution)
            {
                return (prices, found.Bound);
            }

            prices = relaxation.Prices();
            pricesAreDuals = true;
        }
    }

    /// <param name="withinGap">Every group that a better plan could hold, unless there were too many.</param>
    private void CloseGap(double[] prices, SurplusGroups withinGap)
    {
        List<ValuedGroup> groups = [.. withinGap.Groups.OrderByDescending(group => group.Surplus(prices))];
        for (var count = FirstGroupsPerRider * _riders; !IsProven; count *= 2)
        {
            // The plan may have improved, and with it the surplus that a group needs.
            var useful = groups.TakeWhile(group => withinGap.Bound + group.Surplus(prices) > Saving).Take(count).ToList();
            using var model = PackingModel.Integer(_riders);
            model.Add(Best.Concat(useful));
            model.StartFromFirst(Best.Count);
            if (model.Solve(deadline) == SolverOutcome.NoSolution)
            {
                return;
            }

            KeepIfBetter(model.ChosenGroups());
            var bestSurplusLeftOut = withinGap.Cutoff;
            if (useful.Count < groups.Count)
            {
                bestSurplusLeftOut = Math.Max(bestSurplusLeftOut, groups[useful.Count].Surplus(prices));
            }

            // Any plan either keeps to the model's groups, or holds one that was left out.
            var boundWithOthers = withinGap.Bound + Math.Min(0, bestSurplusLeftOut);
            Bound = Math.Min(Bound, Math.Max(model.Bound, boundWithOthers));
            if (useful.Count < count || deadline.Expiry.IsCancellationRequested)
            {
                return;
            }
        }
    }

    private void KeepIfBetter(List<ValuedGroup> groups)
    {
        if (groups.Sum(group => group.Saving) > Saving + StopOrderSearch.Margin)
        {
            Best = groups;
        }
    }
}
