using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>
/// One run of the greedy method. Each cab stands in a queue with one of its offers. That offer's partner may be gone, but
/// the cab has nothing better, so an offer that reaches the front with its partner free is the best merge of all.
/// </summary>
internal sealed class GreedyMerge
{
    private readonly Roster _roster;
    private readonly double _shareOfWork;
    private readonly Shelf<Bidder>[] _shelves;
    private readonly OfferSearch _search;
    private readonly List<Bidder> _cabs;
    private readonly PriorityQueue<(Bidder Cab, int Rank), Offer> _queue;

    private GreedyMerge(GroupScreen screen, double shareOfWork, CancellationToken cancellation)
    {
        (_roster, _shareOfWork) = (screen.Roster, shareOfWork);
        _shelves = [.. Enumerable.Range(0, _roster.Rules.Capacity).Select(size => new Shelf<Bidder>(size))];
        _search = new OfferSearch(screen, _shelves);
        _queue = new(_roster.Count);

        // Long trips gain most and merge first. As the youngest they leave early, and their offers seldom go stale.
        var riders = Enumerable.Range(0, _roster.Count).Reverse().OrderBy(rider => _roster.Terms[rider].SoloPay);
        _cabs = [.. riders.Select((rider, age) => new Bidder(Group.Of(rider), 0, age))];
        _cabs.ForEach(cab => _shelves[1].Add(cab));
        Workers.For(
            _cabs.Count,
            _roster.IsLarge,
            () => _roster.IsLarge ? new OfferSearch(screen, _shelves) : _search,
            (index, search) => _cabs[index].Offers = search.BestFor(_cabs[index]),
            cancellation
        );
        _cabs.ForEach(cab => Queue(cab, 0));
    }

    /// <param name="shareOfWork">How far along the batch's progress is when the run ends.</param>
    public static IEnumerable<Cab> Run(GroupScreen screen, CancellationToken cancellation, double shareOfWork = 1)
    {
        var run = new GreedyMerge(screen, shareOfWork, cancellation);
        while (run._queue.TryDequeue(out var front, out var offer))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!front.Cab.Merged)
            {
                run.Consider(front.Cab, front.Rank, offer);
            }
        }

        return run._cabs.Where(cab => !cab.Merged);
    }

    private void Consider(Bidder cab, int rank, Offer offer)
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

    private void Merge(Bidder cab, Offer offer)
    {
        cab.Merged = offer.Partner.Merged = true;
        _shelves[cab.Group.Size].Remove(cab);
        _shelves[offer.Partner.Group.Size].Remove(offer.Partner);
        var merged = new Bidder(cab.JoinedWith(offer.Partner), offer.Saving, _cabs.Count);
        _cabs.Add(merged);

        // When every cab is full, all riders but one of each have merged.
        _roster.Batch.Progress?.Report(
            _shareOfWork * (_cabs.Count - _roster.Count) / (_roster.Count * (1 - 1.0 / _roster.Rules.Capacity))
        );
        if (_roster.SeatsOf(merged.Group) < _roster.Rules.Capacity)
        {
            _shelves[merged.Group.Size].Add(merged);
            Bid(merged);
        }
    }

    private void Bid(Bidder cab)
    {
        cab.Offers = _search.BestFor(cab);
        Queue(cab, 0);
    }

    private void Queue(Bidder cab, int rank)
    {
        if (rank < cab.Offers.Length)
        {
            _queue.Enqueue((cab, rank), cab.Offers[rank]);
        }
    }
}
