using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching;

/// <summary>One cab of a plan: a single occupied run.</summary>
/// <param name="Riders">In pickup order.</param>
/// <param name="Fares">Unrounded, one for each of <paramref name="Riders"/>.</param>
/// <param name="Profit">Fares less driver pay, unrounded.</param>
public sealed record Route(
    IReadOnlyList<Rider> Riders, IReadOnlyList<Stop> Stops, IReadOnlyList<double> Fares, Leg Driven, double Profit)
{
    /// <summary>The direct trip in a cab of the rider's own.</summary>
    internal static Route Alone(Rider rider, Tariff tariff)
    {
        var fare = rider.FareFor(Detour.None);
        Stop[] stops = [new(rider.Id, StopKind.Pickup), new(rider.Id, StopKind.Dropoff)];
        return new Route([rider], stops, [fare], rider.Direct, fare - tariff.DriverPay(rider.Direct));
    }
}
