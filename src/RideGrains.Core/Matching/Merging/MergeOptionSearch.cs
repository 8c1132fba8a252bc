using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>
/// Finds a group's best few merges: it screens all earlier groups, then searches them from the highest ceiling down.
/// For one thread.
/// </summary>
internal sealed class MergeOptionSearch(GroupScreen screen, SortedGroups<GreedyGroup>[] openBySize)
{
    private readonly MatchingProblem _problem = screen.Problem;
    private readonly StopOrderSearch _orders = new(screen.Problem);
    private readonly ScoreRanking _ranking = new(screen.Problem.RiderCount);
    private readonly Shortlist<MergeOption> _best = new(OptionsKept(screen.Problem));

    /// <summary>Spare options put off a group's next screening, which costs more in a large batch.</summary>
    public static int OptionsKept(MatchingProblem problem) => problem.IsLarge ? 12 : 3;

    public MergeOption[] BestFor(GreedyGroup group)
    {
        _best.Clear();
        var freeSeats = _problem.FreeSeatsOf(group.Group);
        for (var size = 1; size <= freeSeats; size++)
        {
            var partners = openBySize[size];
            var ceilings = _ranking.Scores(partners.CountBefore(group));
            partners.Screen(screen, group, 0, ceilings);
            _ranking.Start();
            while (_ranking.TryTake(GainToBeat() + group.Saving, out var index))
            {
                var partner = partners[index];
                var savingToBeat = GainToBeat() + group.Saving + partner.Saving;
                var saving = _orders.SavingOf(group.JoinedWith(partner), savingToBeat);
                var option = MergeOption.Of(group, partner, saving);
                if (option.Gain > 0)
                {
                    _best.Add(option);
                }
            }
        }

        return [.. _best.Items];
    }

    /// <summary>Just below the worst gain kept, since an equal gain may still win on ids.</summary>
    private double GainToBeat() => _best.Last is { } worst ? worst.Gain - StopOrderSearch.Margin : 0;
}
