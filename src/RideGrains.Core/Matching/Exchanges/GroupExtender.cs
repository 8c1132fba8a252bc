using System.Runtime.CompilerServices;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>
/// Finds the groups whose saving most exceeds their riders' prices, by adding one rider to smaller groups, the cores.
/// For one thread.
/// </summary>
/// <param name="mostCandidates">The most cores × riders of a step.</param>
/// <param name="most">How many groups each step returns.</param>
internal sealed class GroupExtender(GroupScreen screen, int mostCandidates, int most)
{
    /// <summary>Limits can put most ceilings out of reach, so a step gives up after this many searches for each group.</summary>
    private const int SearchesPerGroup = 4;

    private readonly StopOrderSearch _orders = new(screen.Problem);
    private readonly ScoreRanking _ranking = new(mostCandidates);
    private readonly Shortlist<ExtendedGroup> _best = new(most);

    /// <summary>The best groups that one of the cores forms with one of the riders, best first.</summary>
    /// <param name="floor">The surplus that a group must exceed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ExtendedGroup[] Extend(ReadOnlySpan<ExtendedGroup> cores, ReadOnlySpan<int> riders, double[] prices, double floor)
    {
        Rank(cores, riders, prices);
        _best.Clear();
        var searches = 0;
        while (searches < SearchesPerGroup * most && _ranking.TryTake(floor, out var index))
        {
            var core = cores[index / riders.Length].Valued.Group;
            var rider = riders[index % riders.Length];
            if (core.Members.Contains(rider))
            {
                continue;
            }

            var group = core.With(rider);
            if (IsListed(group))
            {
                continue;
            }

            searches++;
            var price = ValuedGroup.PriceOf(group, prices);
            var saving = _orders.SavingOf(group, price + floor);
            if (saving > StopOrderSearch.Infeasible)
            {
                _best.Add(new ExtendedGroup(new ValuedGroup(group, saving), rider, saving - price));
                floor = _best.Last?.Surplus ?? floor;
            }
        }

        return [.. _best.Items];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(ReadOnlySpan<ExtendedGroup> cores, ReadOnlySpan<int> riders, double[] prices)
    {
        var scores = _ranking.Scores(cores.Length * riders.Length);
        for (var index = 0; index < cores.Length; index++)
        {
            var core = cores[index].Valued.Group;
            var row = scores.Slice(index * riders.Length, riders.Length);
            screen.Ceilings(core.Members, riders, row);
            var price = ValuedGroup.PriceOf(core, prices);
            for (var other = 0; other < row.Length; other++)
            {
                row[other] -= (float)(price + prices[riders[other]]);
            }
        }

        _ranking.Start();
    }

    /// <summary>Two cores can grow into the same group; one core never does.</summary>
    private bool IsListed(in Group group)
    {
        if (group.Size <= 2)
        {
            return false;
        }

        foreach (ref readonly var listed in _best.Items)
        {
            if (listed.Valued.Group == group)
            {
                return true;
            }
        }

        return false;
    }
}
