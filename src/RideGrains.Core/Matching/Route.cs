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
    /// <param name="order">Stop 2i is the pickup of rider i, and stop 2i + 1 the drop-off.</param>
    internal static Route Along(Batch batch, ReadOnlySpan<Rider> riders, ReadOnlySpan<int> order)
    {
        var (stops, driven, here) = (new Stop[order.Length], new Leg[order.Length], riders[order[0] / 2].Pickup);
        for (var position = 0; position < order.Length; position++)
        {
            var (rider, kind) = (riders[order[position] / 2], (StopKind)(order[position] % 2));
            driven[position] = position == 0 ? default : driven[position - 1] + batch.Travel.Between(here, rider.PlaceOf(kind));
            (stops[position], here) = (new Stop(rider.Id, kind), rider.PlaceOf(kind));
        }

        var (boarding, fares, count) = (new Rider[order.Length / 2], new double[order.Length / 2], 0);
        for (var position = 0; position < order.Length; position++)
        {
            if (stops[position].Kind == StopKind.Pickup)
            {
                var rider = boarding[count] = riders[order[position] / 2];
                fares[count++] = rider.StandingAfter(driven[order.IndexOf(order[position] + 1)] - driven[position]).Fare;
            }
        }

        return new Route(boarding, stops, fares, driven[^1], fares.Sum() - batch.Rules.Tariff.DriverPay(driven[^1]));
    }
}
