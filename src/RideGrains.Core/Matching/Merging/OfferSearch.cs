using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>Finds a cab's best few offers: screens all older cabs, then searches them from the top ceiling down. For one thread.</summary>
internal sealed class OfferSearch(GroupScreen screen, Shelf<Bidder>[] shelves)
{
    private readonly Roster _roster = screen.Roster;
    private readonly StopOrderSearch _orders = new(screen.Roster);
    private readonly Ranking _ranking = new(screen.Roster.Count);
    private readonly List<Offer> _best = [];

    /// <summary>How many offers a cab keeps. Spare ones put off the next screening, which costs more in a large batch.</summary>
    public int Kept => _roster.IsLarge ? 12 : 3;

    public Offer[] BestFor(Bidder cab)
    {
        _best.Clear();
        var freeSeats = _roster.Rules.Capacity - _roster.SeatsOf(cab.Group);
        for (var size = 1; size <= freeSeats; size++)
        {
            var shelf = shelves[size];
            shelf.Screen(screen, cab, 0, _ranking.Scores(shelf.CountBefore(cab)));
            _ranking.Start();
            while (_ranking.TryTake(ToBeat() + cab.Saving, out var index))
            {
                var partner = shelf[index];
                var saving = _orders.SavingOf(cab.JoinedWith(partner), ToBeat() + cab.Saving + partner.Saving);
                Keep(Offer.Of(cab, partner, saving));
            }
        }

        return [.. _best];
    }

    /// <summary>Just below the worst gain kept, since an equal gain may still win on ids.</summary>
    private double ToBeat() => _best.Count < Kept ? 0 : _best[^1].Gain - StopOrderSearch.Margin;

    private void Keep(Offer offer)
    {
        var place = _best.Count;
        while (place > 0 && offer.CompareTo(_best[place - 1]) < 0)
        {
            place--;
        }

        if (offer.Gain > 0 && place < Kept)
        {
            _best.Insert(place, offer);
            _best.RemoveRange(Math.Min(Kept, _best.Count), Math.Max(0, _best.Count - Kept));
        }
    }
}
