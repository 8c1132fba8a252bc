using System.Collections.Frozen;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A rider who might join a cab, and what the rider is worth otherwise.</summary>
internal readonly record struct JoinCandidate(Booking Booking, double WorthWithoutJoining)
{
    /// <summary>Null for a rider who has no cab yet.</summary>
    public Claim? PresentClaim { get; init; }
}

/// <summary>Puts riders into cabs that are under way, where that earns more than the rider's other prospects.</summary>
internal sealed class Joining(City city, NearbyCabs cabs, TimePrices prices, DateTimeOffset now)
{
    private const int CabsPerRider = 3;
    private const int InsertionsJudgedPerRider = 12;

    private readonly List<Insertion> _found = [];

    /// <summary>How many of the cabs to look at.</summary>
    public int MostCabs { get; init; } = int.MaxValue;

    /// <summary>The ids of cabs that have an offer already.</summary>
    public IReadOnlySet<string> Taken { get; init; } = FrozenSet<string>.Empty;

    /// <summary>At most one rider for each cab; a later wave can add another.</summary>
    public List<Offer> OffersFor(IEnumerable<JoinCandidate> riders)
    {
        List<List<ValuedOffer>> offersByRider = [];
        foreach (var rider in riders)
        {
            var gainful = GainfulInsertions(rider);
            offersByRider.Add(KeepingGuarantees(rider.Booking, gainful));
        }

        return AssignRidersToCabs(offersByRider);
    }

    private static List<Offer> AssignRidersToCabs(List<List<ValuedOffer>> offersByRider)
    {
        var columnByCab = new Dictionary<string, int>();
        foreach (var valued in offersByRider.SelectMany(offers => offers))
        {
            columnByCab.TryAdd(valued.Offer.Cab, columnByCab.Count);
        }

        AssignmentOption ToOption(ValuedOffer valued) => new(columnByCab[valued.Offer.Cab], valued.Worth);
        var chosenColumns = Assignment.Solve(offersByRider.ConvertAll(offers => offers.ConvertAll(ToOption)));

        List<Offer> chosen = [];
        foreach (var (offers, column) in offersByRider.Zip(chosenColumns))
        {
            chosen.AddRange(offers.Select(valued => valued.Offer).Where(offer => columnByCab[offer.Cab] == column));
        }

        return chosen;
    }

    /// <summary>The best few, best first.</summary>
    private List<ValuedInsertion> GainfulInsertions(JoinCandidate rider)
    {
        FindInsertions(rider.Booking);
        List<ValuedInsertion> best = [];
        foreach (var insertion in _found)
        {
            var worth = insertion.Gain - prices.Of(insertion.Delays) - rider.WorthWithoutJoining;
            var cab = insertion.Itinerary.Plan.Id;
            if (worth > 1e-9 && cab != rider.PresentClaim?.Cab && !Taken.Contains(cab))
            {
                AddInOrder(best, new ValuedInsertion(insertion, worth));
            }
        }

        return best;
    }

    private static void AddInOrder(List<ValuedInsertion> best, ValuedInsertion valued)
    {
        var place = best.Count;
        while (place > 0 && best[place - 1].Worth < valued.Worth)
        {
            place--;
        }

        best.Insert(place, valued);
        if (best.Count > InsertionsJudgedPerRider)
        {
            best.RemoveAt(best.Count - 1);
        }
    }

    /// <summary>For each of a few cabs, the best insertion that it would accept.</summary>
    private List<ValuedOffer> KeepingGuarantees(Booking booking, List<ValuedInsertion> bestFirst)
    {
        List<ValuedOffer> kept = [];
        foreach (var (insertion, worth) in bestFirst)
        {
            var plan = insertion.Itinerary.Plan;
            if (kept.Count == CabsPerRider || kept.Exists(valued => valued.Offer.Cab == plan.Id))
            {
                continue;
            }

            var offer = insertion.ToOffer(booking);
            if (Guarantee.WouldAccept(city, insertion.Itinerary, offer))
            {
                kept.Add(new ValuedOffer(offer, worth));
            }
        }

        return kept;
    }

    private void FindInsertions(Booking booking)
    {
        _found.Clear();
        var direct = city.Travel.Between(booking.Rider.Pickup, booking.Rider.Dropoff);
        var secondsLeft = booking.SecondsLeft(now) + RideRules.SlackSeconds;
        foreach (var inReach in cabs.OnTheirWay(booking.Rider.Pickup, secondsLeft, MostCabs))
        {
            var itinerary = inReach.Cab.Itinerary(city);
            if (!booking.Excludes(itinerary.Plan.Id))
            {
                new InsertionSearch(city, itinerary, booking, direct).AddTo(_found);
            }
        }
    }

    private readonly record struct ValuedInsertion(Insertion Insertion, double Worth);

    private readonly record struct ValuedOffer(Offer Offer, double Worth);
}
