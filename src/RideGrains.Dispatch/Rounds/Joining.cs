using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A rider who might join a cab, and what the rider is worth otherwise.</summary>
internal readonly record struct JoinCandidate(Booking Booking, double WorthWithoutJoining);

/// <summary>Puts riders into cabs that are under way, where that earns more than the rider's other prospects.</summary>
internal sealed class Joining
{
    private const int CabsPerRider = 3;
    private const int InsertionsJudgedPerRider = 12;

    private readonly City _city;
    private readonly TimePrices _prices;
    private readonly DateTimeOffset _now;
    private readonly MovingCab[] _cabs;

    public Joining(City city, CabSnapshot[] cabs, TimePrices prices, DateTimeOffset now)
    {
        _city = city;
        _prices = prices;
        _now = now;
        var withRoomForStops = cabs.Where(cab => cab.Plan.Stops.Length > 0 && cab.Plan.Stops.Length + 2 <= cab.Plan.MaxStops());
        _cabs = [.. withRoomForStops.Select(ToMovingCab)];
    }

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

    /// <summary>Best first.</summary>
    private IEnumerable<(Insertion Insertion, double Worth)> GainfulInsertions(JoinCandidate rider)
    {
        double WorthOf(Insertion insertion) => insertion.Gain - _prices.Of(insertion.Delays) - rider.WorthWithoutJoining;

        var valued = Insertions(rider.Booking).Select(insertion => (Insertion: insertion, Worth: WorthOf(insertion)));
        return valued.Where(option => option.Worth > 1e-9).OrderByDescending(option => option.Worth);
    }

    /// <summary>For each of a few cabs, the best insertion that it would accept.</summary>
    private List<ValuedOffer> KeepingGuarantees(Booking booking, IEnumerable<(Insertion Insertion, double Worth)> bestFirst)
    {
        List<ValuedOffer> kept = [];
        foreach (var (insertion, worth) in bestFirst.Take(InsertionsJudgedPerRider))
        {
            var plan = insertion.Itinerary.Plan;
            if (kept.Count == CabsPerRider || kept.Exists(valued => valued.Offer.Cab == plan.Id))
            {
                continue;
            }

            var offer = insertion.ToOffer(booking);
            if (Guarantee.Judge(_city, plan, offer).IsAccepted)
            {
                kept.Add(new ValuedOffer(offer, worth));
            }
        }

        return kept;
    }

    private List<Insertion> Insertions(Booking booking)
    {
        List<Insertion> found = [];
        var direct = _city.Travel.Between(booking.Rider.Pickup, booking.Rider.Dropoff);
        var secondsLeft = booking.SecondsLeft(_now) + RideRules.SlackSeconds;
        foreach (var cab in _cabs)
        {
            // Most cabs are too far away. That shows from one row of the road table, without a look at their stops.
            var soonest = cab.InSeconds + _city.Travel.Between(cab.Place, booking.Rider.Pickup).Seconds;
            if (soonest <= secondsLeft && !booking.Excludes(cab.Itinerary.Plan.Id))
            {
                new InsertionSearch(_city, cab.Itinerary, booking, direct).AddTo(found);
            }
        }

        return found;
    }

    private MovingCab ToMovingCab(CabSnapshot cab) =>
        new(cab.Itinerary(_city), cab.Plan.Anchor.Place, (cab.Plan.Anchor.Time - _now).TotalSeconds);

    /// <summary>A cab with the place where it can next turn, and how long from now.</summary>
    private readonly record struct MovingCab(Itinerary Itinerary, Place Place, double InSeconds);

    private readonly record struct ValuedOffer(Offer Offer, double Worth);
}
