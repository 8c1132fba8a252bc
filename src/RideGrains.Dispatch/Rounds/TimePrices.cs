using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Rounds;

/// <summary>
/// What a decision costs in riders to come. These steer choices and are billed to nobody. With cabs on demand they
/// are all 0, and profit alone decides.
/// </summary>
/// <param name="CabSecond">Keeping a cab busy for longer.</param>
/// <param name="WaitSecond">A later pickup, which leaves less slack for another rider to join.</param>
/// <param name="RideSecond">A longer ride, which does the same.</param>
/// <param name="LostRider">Leaving a rider unserved.</param>
public readonly record struct TimePrices(double CabSecond, double WaitSecond, double RideSecond, double LostRider)
{
    /// <summary>
    /// In proportion to the fare of a typical trip, so that they suit any currency. Results change little around them.
    /// </summary>
    public static TimePrices OfFleet(Tariff tariff)
    {
        var fare = tariff.SoloFare(new Leg(3000, 600));
        return new(CabSecond: fare / 4800, WaitSecond: fare / 2000, RideSecond: fare / 5000, LostRider: fare / 3.5);
    }

    public double Of(Delays delays) => CabSecond * delays.Cab + WaitSecond * delays.Wait + RideSecond * delays.Rides;
}

/// <summary>The seconds that serving a rider takes.</summary>
/// <param name="Cab">How much later the cab finishes.</param>
/// <param name="Wait">Until the rider's pickup, and the delay to the pickups of others.</param>
/// <param name="Rides">The rider's detour, and what it adds to the rides of others.</param>
public readonly record struct Delays(double Cab, double Wait, double Rides);
