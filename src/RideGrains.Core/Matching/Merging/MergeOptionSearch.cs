using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>Finds a cab's best few offers: screens all older cabs, then searches them from the top ceiling down. For one thread.</summary>
internal sealed class MergeOptionSearch(GroupScreen screen, SortedGroups<GreedyGroup>[] shelves)
{
    private readonly MatchingProblem _problem = screen.Problem;
    private readonly StopOrderSearch _orders = new(screen.Problem);
    private readonly ScoreRanking _ranking = new(screen.Problem.RiderCount);
    private readonly Shortlist<MergeOption> _best = new(KeptFor(screen.Problem));

    /// <summary>How many offers a cab keeps. Spare ones put off the next screening, which costs more in a large batch.</summary>
    public int Kept => KeptFor(_problem);

    public MergeOption[] BestFor(GreedyGroup cab)
    {
        _best.Clear();
        var freeSeats = _problem.Rules.Capacity - _problem.SeatsOf(cab.Group);
        for (var size = 1; size <= freeSeats; size++)
        {
            var shelf = shelves[size];
            shelf.Screen(screen, cab, 0, _ranking.Scores(shelf.CountBefore(cab)));
            _ranking.Start();
            while (_ranking.TryTake(ToBeat() + cab.Saving, out var index))
            {
                var partner = shelf[index];
                var saving = _orders.SavingOf(cab.JoinedWith(partner), ToBeat() + cab.Saving + partner.Saving);
                if (MergeOption.Of(cab, partner, saving) is { Gain: > 0 } offer)
                {
                    _best.Add(offer);
                }
            }
        }

        return [.. _best.Items];
    }

    private static int KeptFor(MatchingProblem problem) => problem.IsLarge ? 12 : 3;

    /// <summary>Just below the worst gain kept, since an equal gain may still win on ids.</summary>
    private double ToBeat() => _best.Last is { } worst ? worst.Gain - StopOrderSearch.Margin : 0;
}
