using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>
/// Moves riders who are not yet picked up to cabs that they suit better. A move is a <see cref="Handover"/>, so the rider is
/// never without a cab, and keeps the deadline and the fare that were promised.
/// </summary>
public static class Reinsertion
{
    /// <summary>A rider whose cab is due within this time stays with it.</summary>
    public const double LastSeconds = 120;

    /// <summary>A ride that has had this many cabs stays with the last.</summary>
    private const int MostClaims = 3;

    /// <summary>A move troubles a rider and two drivers, so it must gain this share of what losing a rider costs.</summary>
    private const double LeastGainShare = 0.05;

    /// <summary>A place that costs less than this share of what losing a rider does is hardly ever bettered.</summary>
    private const double LeastCostShare = 0.75;

    /// <summary>The most riders that one zone tries to move in a round.</summary>
    private const int MostRiders = 200;

    /// <summary>Whether any rider of these cabs could be moved.</summary>
    public static bool HasCandidates(City city, CabSnapshot[] cabs, DateTimeOffset now) =>
        city.Dispatch is { Fleet: true, Joining: true, Reinsertion: true } && Movable(city, cabs, now).Any();

    /// <summary>The gainful moves out of a zone's own cabs. No cab is in two, to give or to take.</summary>
    public static List<Offer> Plan(City city, DateTimeOffset now, ZoneSnapshot own, IReadOnlyList<ZoneSnapshot> neighbours)
    {
        var prices = TimePrices.OfFleet(city.Rules.Tariff);
        var nearby = new NearbyCabs(city, now, own, neighbours);
        var valued = Movable(city, own.Cabs, now).Select(seat => ToCandidate(city, prices, seat));
        var dear = valued.Where(rider => CostOfPlace(rider) >= LeastCostShare * prices.LostRider);
        JoinCandidate[] dearestFirst = [.. dear.OrderByDescending(CostOfPlace).Take(MostRiders)];
        var claimByRide = dearestFirst.ToDictionary(rider => rider.Booking.Rider.Id, rider => rider.PresentClaim!.Value);

        HashSet<string> changedCabs = [];
        List<Offer> moves = [];
        foreach (var offer in new Joining(city, nearby, prices, now).OffersFor(dearestFirst))
        {
            var booking = offer.Bookings[0];
            var claim = claimByRide[booking.Rider.Id];
            var from = nearby.Find(claim.Cab)!;
            var to = nearby.Find(offer.Cab)!;
            var areUnchanged = !changedCabs.Contains(claim.Cab) && !changedCabs.Contains(offer.Cab);
            if (areUnchanged && to.SecondsHeldUp == 0 && CanDoWithout(city, from.Plan, booking, now))
            {
                var handover = new Handover(claim, booking.WaitingSince) { IsReinsertion = true };
                moves.Add(offer with { Handover = handover, ForVersion = to.Plan.Version });
                changedCabs.UnionWith([claim.Cab, offer.Cab]);
            }
        }

        return moves;
    }

    private static double CostOfPlace(JoinCandidate rider) => rider.Booking.PromisedFare - rider.WorthWithoutJoining;

    private static bool CanDoWithout(City city, CabPlan plan, Booking booking, DateTimeOffset now) =>
        Guarantee.KeepsSir(city, new Itinerary(city, Releases.Without(city, plan, [booking.Rider.Id], now)));

    private static IEnumerable<BookedSeat> Movable(City city, CabSnapshot[] cabs, DateTimeOffset now)
    {
        foreach (var cab in cabs.Where(cab => cab.SecondsHeldUp == 0))
        {
            var itinerary = cab.Itinerary(city);
            for (var index = 0; index < itinerary.PickupPoint.Length; index++)
            {
                var point = itinerary.PickupPoint[index];
                var isFarAhead = point > 0 && (itinerary.Eta(point) - now).TotalSeconds > LastSeconds;
                if (isFarAhead && MayBeMoved(itinerary.Plan.Passengers[index]) && !HasReservations(itinerary.Plan))
                {
                    yield return new BookedSeat(itinerary, index);
                }
            }
        }
    }

    /// <summary>Without one of its stops, such a cab could come early and stand at a kerb with riders aboard.</summary>
    private static bool HasReservations(CabPlan plan) =>
        plan.Passengers.Any(passenger => passenger.Booking.Reservation is not null);

    /// <summary>
    /// A rider with no wait limit has only the ETA for a promise. One who has lost a cab has had trouble enough.
    /// </summary>
    private static bool MayBeMoved(Passenger passenger) =>
        passenger.Rider is { Pool: true, MaxWaitSeconds: not null }
        && passenger.ClaimNumber < MostClaims
        && !passenger.Booking.GoesFirst();

    /// <summary>
    /// Values the rider's place as <see cref="InsertionSearch"/> would. The co-riders keep their discounts when the rider leaves,
    /// so their fares do not count.
    /// </summary>
    private static JoinCandidate ToCandidate(City city, TimePrices prices, BookedSeat seat)
    {
        var with = seat.Itinerary;
        var passenger = with.Plan.Passengers[seat.Passenger];
        var without = new Itinerary(city, with.Plan.Without(passenger.Rider.Id));

        var gain = passenger.Booking.PromisedFare - (PayAhead(city, with) - PayAhead(city, without));
        var delays = new Delays(
            Cab: (with.Driven[^1] - without.Driven[^1]).Seconds,
            Wait: SecondsToPickups(with) - SecondsToPickups(without),
            Rides: SecondsRidden(with) - SecondsRidden(without) - passenger.Rider.Direct.Seconds
        );
        var worth = gain - prices.Of(delays) + LeastGainShare * prices.LostRider;
        return new JoinCandidate(passenger.Booking, worth) { PresentClaim = new Claim(with.Plan.Id, passenger.ClaimNumber) };
    }

    /// <summary>What the driver has yet to earn on an itinerary.</summary>
    private static double PayAhead(City city, Itinerary itinerary)
    {
        var tariff = city.Rules.Tariff;
        var pay = 0.0;
        for (var point = 1; point < itinerary.Load.Length; point++)
        {
            var startsRun = itinerary.Load[point - 1] == 0;
            pay += startsRun
                ? tariff.DriverPay(default)
                : tariff.DrivingPay(itinerary.Driven[point] - itinerary.Driven[point - 1]);
        }

        return pay;
    }

    private static double SecondsToPickups(Itinerary itinerary) => SecondsTo(itinerary, itinerary.PickupPoint);

    private static double SecondsRidden(Itinerary itinerary) =>
        SecondsTo(itinerary, itinerary.DropoffPoint) - SecondsToPickups(itinerary);

    private static double SecondsTo(Itinerary itinerary, int[] points) => points.Sum(point => itinerary.Driven[point].Seconds);

    /// <summary>One passenger of an itinerary.</summary>
    private readonly record struct BookedSeat(Itinerary Itinerary, int Passenger);
}
