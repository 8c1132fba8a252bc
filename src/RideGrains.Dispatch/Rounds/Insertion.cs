using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A way to fit a rider into a route: the pickup after one of its points and the drop-off after another.</summary>
/// <param name="Gain">The rise in the cab's profit, in dollars.</param>
internal readonly record struct Insertion(Itinerary Route, int PickupAfter, int DropoffAfter, double Gain, Delays Delays)
{
    /// <summary>
    /// Adds every insertion in which the rider shares some of the way and seats and limits hold. This is a screen that needs no
    /// allocation; <see cref="Guarantee"/> judges the few that are chosen.
    /// </summary>
    public static void Find(City city, Itinerary route, Booking booking, List<Insertion> found)
    {
        var (rider, last) = (booking.Rider, route.Places.Length - 1);
        var room = route.Plan.Seats - rider.Seats;
        var waited = booking.SecondsWaited(route.Plan.Anchor.Time);
        for (var first = 0; first < last && rider.CanWait(waited + route.Driven[first].Seconds); first++)
        {
            if (route.Load[first] > room || LeavesAt(route, first + 1, rider.Pickup))
            {
                continue;
            }

            var boarded = route.Driven[first] + city.LegTo(StopKind.Pickup, route.Places[first], rider.Pickup);
            if (!rider.CanWait(waited + boarded.Seconds))
            {
                // Fastest times obey the triangle inequality, so no later point gets there sooner.
                return;
            }

            var early = Delay(city, route, boarded, rider.Pickup, first + 1);
            for (var second = route.Load[first] == 0 ? first + 1 : first; second <= last && route.Load[second] <= room; second++)
            {
                var left =
                    second == first
                        ? boarded + rider.Direct
                        : route.Driven[second] + early + city.Travel.Between(route.Places[second], rider.Dropoff);
                if (!city.Rules.Allows(rider, left - boarded) || (second > first && BoardsAt(route, second, rider.Dropoff)))
                {
                    continue;
                }

                var late = second == last ? left - route.Driven[last] : Delay(city, route, left, rider.Dropoff, second + 1);
                if (FareChange(city.Rules, route, first, second, early, late) is { } others)
                {
                    var fare = Math.Min(booking.PromisedFare, rider.StandingAfter(left - boarded).Fare);
                    var pay = PayChange(city, route, first, second, boarded, left, late);
                    var detours = (left - boarded - rider.Direct).Seconds + route.Load[first] * late.Seconds;
                    found.Add(
                        new Insertion(
                            route,
                            first,
                            second,
                            fare + others - pay,
                            new Delays(late.Seconds, boarded.Seconds, detours)
                        )
                    );
                }
            }
        }
    }

    public Offer ToOffer(Booking booking)
    {
        var (ride, stops) = (booking.Rider.Id, Route.Plan.Stops);
        return new Offer(
            Route.Plan.Id,
            [booking],
            [
                .. stops[..PickupAfter],
                new Stop(ride, StopKind.Pickup),
                .. stops[PickupAfter..DropoffAfter],
                new Stop(ride, StopKind.Dropoff),
                .. stops[DropoffAfter..],
            ]
        )
        {
            Joins = true,
        };
    }

    // At a shared stop, riders leave before others board.
    private static bool LeavesAt(Itinerary route, int point, Place place) =>
        route.Plan.Stops[point - 1].Kind == StopKind.Dropoff && route.Places[point] == place;

    private static bool BoardsAt(Itinerary route, int point, Place place) =>
        route.Plan.Stops[point - 1].Kind == StopKind.Pickup && route.Places[point] == place;

    /// <summary>How much farther and later a point is reached when the cab comes to it from another place.</summary>
    private static Leg Delay(City city, Itinerary route, Leg driven, Place place, int point) =>
        driven + city.LegTo(route.Plan.Stops[point - 1].Kind, place, route.Places[point]) - route.Driven[point];

    /// <summary>The change in the present passengers' fares, or null when a limit of theirs breaks.</summary>
    private static double? FareChange(RideRules rules, Itinerary route, int first, int second, Leg early, Leg late)
    {
        Leg DelayAt(int point) =>
            point <= first ? default
            : point <= second ? early
            : late;
        var change = 0.0;
        for (var index = 0; index < route.PickupPoint.Length; index++)
        {
            var (pickup, dropoff) = (route.PickupPoint[index], route.DropoffPoint[index]);
            if (dropoff <= first)
            {
                continue;
            }

            var booking = route.Plan.Passengers[index].Booking;
            var ridden = route.Ridden(index) + DelayAt(dropoff) - DelayAt(pickup);
            if (
                (!booking.Rider.Pool && pickup <= second)
                || !rules.Allows(booking.Rider, ridden)
                || (pickup > first && !booking.Rider.CanWait(route.SecondsWaited(index) + DelayAt(pickup).Seconds))
            )
            {
                return null;
            }

            change += Math.Min(0, booking.Rider.StandingAfter(ridden).Fare - booking.PromisedFare);
        }

        return change;
    }

    /// <summary>The runs that the rider touches become one; empty legs outside it stay unpaid.</summary>
    private static double PayChange(City city, Itinerary route, int first, int second, Leg boarded, Leg left, Leg late)
    {
        var tariff = city.Rules.Tariff;
        var start = route.Load[first] > 0 ? route.Driven[first] : boarded;
        var end = route.Load[second] > 0 ? route.Driven[second + 1] + late : left;
        var change = tariff.DrivingPay(end - start);
        for (var point = first; point <= second; point++)
        {
            if (route.Load[point] > 0)
            {
                change -= tariff.DrivingPay(route.Driven[point + 1] - route.Driven[point]);
            }
            else if (point > first && point < second)
            {
                change -= tariff.DriverPay(default);
            }
        }

        return change;
    }
}
