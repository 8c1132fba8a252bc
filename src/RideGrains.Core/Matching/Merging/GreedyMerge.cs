using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>
/// One run of the greedy method. Each cab stands in a queue with one of its offers. That offer's partner may be gone, but
/// the cab has nothing better, so an offer that reaches the front with its partner free is the best merge of all.
/// </summary>
internal sealed class GreedyMerge
{
    private readonly MatchingProblem _problem;
    private readonly double _shareOfWork;
    private readonly SortedGroups<GreedyGroup>[] _shelves;
    private readonly MergeOptionSearch _search;
    private readonly List<GreedyGroup> _cabs;
    private readonly PriorityQueue<(GreedyGroup MergingGroup, int Rank), MergeOption> _queue;

    private GreedyMerge(GroupScreen screen, double shareOfWork, CancellationToken cancellation)
    {
        (_problem, _shareOfWork) = (screen.Problem, shareOfWork);
        _shelves = [.. Enumerable.Range(0, _problem.Rules.Capacity).Select(size => new SortedGroups<GreedyGroup>(size))];
        _search = new MergeOptionSearch(screen, _shelves);
        _queue = new(_problem.RiderCount);

        // Long trips gain most and merge first. As the youngest they leave early, and their offers seldom go stale.
        var riders = Enumerable.Range(0, _problem.RiderCount).Reverse().OrderBy(rider => _problem.Terms[rider].SoloPay);
        _cabs = [.. riders.Select((rider, age) => new GreedyGroup(Group.Of(rider), 0, age))];
        _cabs.ForEach(cab => _shelves[1].Add(cab));
        ParallelLoop.For(
            _cabs.Count,
            _problem.IsLarge,
            () => _problem.IsLarge ? new MergeOptionSearch(screen, _shelves) : _search,
            (index, search) => _cabs[index].Offers = search.BestFor(_cabs[index]),
            cancellation
        );
        _cabs.ForEach(cab => Queue(cab, 0));
    }

    /// <param name="shareOfWork">How far along the batch's progress is when the run ends.</param>
    public static IEnumerable<MergingGroup> Run(GroupScreen screen, CancellationToken cancellation, double shareOfWork = 1)
    {
        var run = new GreedyMerge(screen, shareOfWork, cancellation);
        while (run._queue.TryDequeue(out var front, out var offer))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!front.MergingGroup.Merged)
            {
                run.Consider(front.MergingGroup, front.Rank, offer);
            }
        }

        return run._cabs.Where(cab => !cab.Merged);
    }

    private void Consider(GreedyGroup cab, int rank, MergeOption offer)
    {
        if (!offer.Partner.Merged)
        {
            Merge(cab, offer);
        }
        else if (rank + 1 < _search.Kept)
        {
            Queue(cab, rank + 1);
        }
        else
        {
            Bid(cab);
        }
    }

    private void Merge(GreedyGroup cab, MergeOption offer)
    {
        cab.Merged = offer.Partner.Merged = true;
        _shelves[cab.Group.Size].Remove(cab);
        _shelves[offer.Partner.Group.Size].Remove(offer.Partner);
        var merged = new GreedyGroup(cab.JoinedWith(offer.Partner), offer.Saving, _cabs.Count);
        _cabs.Add(merged);

        // When every cab is full, all riders but one of each have merged.
        _problem.Batch.Progress?.Report(
            _shareOfWork * (_cabs.Count - _problem.RiderCount) / (_problem.RiderCount * (1 - 1.0 / _problem.Rules.Capacity))
        );
        if (_problem.SeatsOf(merged.Group) < _problem.Rules.Capacity)
        {
            _shelves[merged.Group.Size].Add(merged);
            Bid(merged);
        }
    }

    private void Bid(GreedyGroup cab)
    {
        cab.Offers = _search.BestFor(cab);
        Queue(cab, 0);
    }

    private void Queue(GreedyGroup cab, int rank)
    {
        if (rank < cab.Offers.Length)
        {
            _queue.Enqueue((cab, rank), cab.Offers[rank]);
        }
    }
}
