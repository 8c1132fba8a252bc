using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>
/// The greedy method on one batch. Each group stands in a queue with one of its options. That option's partner may be gone, but
/// the group has nothing better, so an option that reaches the front with its partner free is the best merge of all.
/// </summary>
internal sealed class GreedyMerge
{
    private readonly GroupScreen _screen;
    private readonly MatchingProblem _problem;
    private readonly double _shareOfWork;

    /// <summary>The groups that have a free seat and have not merged, by their number of riders.</summary>
    private readonly SortedGroups<GreedyGroup>[] _openBySize;
    private readonly MergeOptionSearch _search;

    /// <summary>Every group made so far, merged or not.</summary>
    private readonly List<GreedyGroup> _groups;
    private readonly PriorityQueue<(GreedyGroup Group, int Rank), MergeOption> _queue;

    private GreedyMerge(GroupScreen screen, double shareOfWork)
    {
        _screen = screen;
        _problem = screen.Problem;
        _shareOfWork = shareOfWork;
        _openBySize = [.. Enumerable.Range(0, _problem.Rules.Capacity).Select(size => new SortedGroups<GreedyGroup>(size))];
        _search = new MergeOptionSearch(screen, _openBySize);
        _queue = new(_problem.RiderCount);

        // Long trips gain most and merge first. Numbered last, they are few groups' option, so few options go stale.
        var riders = Enumerable.Range(0, _problem.RiderCount).Reverse().OrderBy(rider => _problem.Terms[rider].SoloPay);
        _groups = [.. riders.Select((rider, number) => new GreedyGroup(Group.Of(rider), 0, number))];
    }

    /// <param name="shareOfWork">How far along the batch's progress is when the merging ends.</param>
    public static IEnumerable<MergingGroup> Run(GroupScreen screen, CancellationToken cancellation, double shareOfWork = 1)
    {
        var greedy = new GreedyMerge(screen, shareOfWork);
        greedy.QueueSingleRiders(cancellation);
        greedy.MergeWhileGainful(cancellation);
        return greedy._groups.Where(group => !group.Merged);
    }

    private void QueueSingleRiders(CancellationToken cancellation)
    {
        foreach (var group in _groups)
        {
            _openBySize[1].Add(group);
        }

        ParallelLoop.For(
            _groups.Count,
            _problem.IsLarge,
            () => _problem.IsLarge ? new MergeOptionSearch(_screen, _openBySize) : _search,
            (index, search) => _groups[index].Options = search.BestFor(_groups[index]),
            cancellation
        );
        foreach (var group in _groups)
        {
            Enqueue(group, rank: 0);
        }
    }

    private void MergeWhileGainful(CancellationToken cancellation)
    {
        while (_queue.TryDequeue(out var front, out var option))
        {
            cancellation.ThrowIfCancellationRequested();
            if (front.Group.Merged)
            {
                continue;
            }

            if (!option.Partner.Merged)
            {
                Merge(front.Group, option);
            }
            else if (front.Rank + 1 < MergeOptionSearch.OptionsKept(_problem))
            {
                Enqueue(front.Group, front.Rank + 1);
            }
            else
            {
                SearchAndEnqueue(front.Group);
            }
        }
    }

    private void Merge(GreedyGroup group, MergeOption option)
    {
        Retire(group);
        Retire(option.Partner);
        var merged = new GreedyGroup(group.JoinedWith(option.Partner), option.Saving, _groups.Count);
        _groups.Add(merged);
        ReportProgress();
        if (_problem.FreeSeatsOf(merged.Group) > 0)
        {
            _openBySize[merged.Group.Size].Add(merged);
            SearchAndEnqueue(merged);
        }
    }

    private void Retire(GreedyGroup group)
    {
        group.Merged = true;
        _openBySize[group.Group.Size].Remove(group);
    }

    private void ReportProgress()
    {
        var merges = _groups.Count - _problem.RiderCount;
        var mergesToFillEveryCab = _problem.RiderCount * (1 - 1.0 / _problem.Rules.Capacity);
        _problem.Batch.Progress?.Report(_shareOfWork * merges / mergesToFillEveryCab);
    }

    private void SearchAndEnqueue(GreedyGroup group)
    {
        group.Options = _search.BestFor(group);
        Enqueue(group, rank: 0);
    }

    private void Enqueue(GreedyGroup group, int rank)
    {
        if (rank < group.Options.Length)
        {
            _queue.Enqueue((group, rank), group.Options[rank]);
        }
    }
}
