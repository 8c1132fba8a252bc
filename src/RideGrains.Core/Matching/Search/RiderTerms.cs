using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Search;

/// <summary>Dollars for each metre and for each second.</summary>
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

/// <summary>What the searches need to know about a rider, worked out once.</summary>
/// <param name="Pickup">An index into <see cref="MatchingProblem.Places"/>, as is <paramref name="Dropoff"/>.</param>
/// <param name="SoloPay">The driver's pay for carrying this rider alone.</param>
/// <param name="FareCeiling">The fare with no detour.</param>
/// <param name="Credit">The solo pay, and the part of the <paramref name="Refund"/> rate that the direct trip uses up.</param>
internal readonly record struct RiderTerms(
    int Pickup,
    int Dropoff,
    int Seats,
    double SoloPay,
    double FareCeiling,
    Rate Refund,
    double Credit
)
{
    public static RiderTerms Of(Rider rider, int pickup, int dropoff, Tariff tariff)
    {
        var (pay, refund) = (tariff.DriverPay(rider.Direct), Rate.OfRefund(rider));
        return new(pickup, dropoff, rider.Seats, pay, rider.FareFor(Detour.None), refund, pay + refund.Over(rider.Direct));
    }
}
