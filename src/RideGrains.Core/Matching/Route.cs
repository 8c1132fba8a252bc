using RideGrains.Core.Matching.Search;
using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching;

/// <summary>One cab of a plan: a single occupied run.</summary>
/// <param name="Riders">In pickup order.</param>
/// <param name="Fares">Unrounded, one for each of <paramref name="Riders"/>.</param>
/// <param name="Profit">Fares less driver pay, unrounded.</param>
public sealed record Route(
    IReadOnlyList<Rider> Riders,
    IReadOnlyList<Stop> Stops,
    IReadOnlyList<double> Fares,
    Leg Driven,
    double Profit
)
{
    /// <summary>The direct trip in a cab of the rider's own.</summary>
    internal static Route Alone(Rider rider, Tariff tariff)
    {
        var fare = rider.FareFor(Detour.None);
        Stop[] stops = [new(rider.Id, StopKind.Pickup), new(rider.Id, StopKind.Dropoff)];
        return new Route([rider], stops, [fare], rider.Direct, fare - tariff.DriverPay(rider.Direct));
    }

    /// <summary>Prices a stop order of any length. It checks no limit.</summary>
    /// <param name="order">Stops as <see cref="StopNumber"/> numbers them.</param>
    internal static Route Along(Batch batch, ReadOnlySpan<Rider> riders, ReadOnlySpan<int> order)
    {
        var stops = new Stop[order.Length];
        var drivenTo = new Leg[order.Length];
        var here = default(Place);
        for (var position = 0; position < order.Length; position++)
        {
            var rider = riders[StopNumber.RiderOf(order[position])];
            var kind = StopNumber.KindOf(order[position]);
            var place = rider.PlaceOf(kind);
            stops[position] = new Stop(rider.Id, kind);
            if (position > 0)
            {
                drivenTo[position] = drivenTo[position - 1] + batch.Travel.Between(here, place);
            }

            here = place;
        }

        var inPickupOrder = new Rider[order.Length / 2];
        var fares = new double[order.Length / 2];
        var boarded = 0;
        for (var position = 0; position < order.Length; position++)
        {
            if (stops[position].Kind == StopKind.Pickup)
            {
                var number = StopNumber.RiderOf(order[position]);
                var dropoffPosition = order.IndexOf(StopNumber.Dropoff(number));
                var ridden = drivenTo[dropoffPosition] - drivenTo[position];
                inPickupOrder[boarded] = riders[number];
                fares[boarded] = riders[number].StandingAfter(ridden).Fare;
                boarded++;
            }
        }

        var driven = drivenTo[^1];
        var profit = fares.Sum() - batch.Rules.Tariff.DriverPay(driven);
        return new Route(inPickupOrder, stops, fares, driven, profit);
    }
}
