using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Search;

/// <summary>The price for each metre and for each second.</summary>
internal readonly record struct Rate(double PerMetre, double PerSecond)
{
    public static Rate OfDriver(Tariff tariff) => new(tariff.DrivingPay(new Leg(1, 0)), tariff.DrivingPay(new Leg(0, 1)));

    /// <summary>The fare that a rider gets back for riding farther and longer than the direct trip.</summary>
    public static Rate OfRefund(Rider rider) =>
        new(
            rider.SoloFare * rider.Discount.DistanceSlope / rider.Direct.Metres,
            rider.SoloFare * rider.Discount.TimeSlope / rider.Direct.Seconds
        );

    public static Rate operator +(Rate a, Rate b) => new(a.PerMetre + b.PerMetre, a.PerSecond + b.PerSecond);

    public double Over(Leg leg) => PerMetre * leg.Metres + PerSecond * leg.Seconds;
}
