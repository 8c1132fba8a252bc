using RideGrains.Core.Travel;

namespace RideGrains.Core.Pricing;

/// <summary>What driving costs. The defaults are Lyft's for New York in February 2016.</summary>
/// <param name="Commission">The provider's share of a metered price (f_d).</param>
public sealed record Tariff(double BaseFare = 2.50, double PerMile = 1.79, double PerMinute = 0.35, double Commission = 0.25)
{
    /// <summary>The price of riding alone (F = c_b + c_d d + c_t t).</summary>
    public double SoloFare(Leg direct) => BaseFare + Metered(direct);

    /// <summary>The driver's pay for one continuous occupied run, first pickup to last drop-off.</summary>
    public double DriverPay(Leg run) => (1 - Commission) * SoloFare(run);

    /// <summary>What a leg adds to the pay for the run that it is part of.</summary>
    public double DrivingPay(Leg leg) => (1 - Commission) * Metered(leg);

    private double Metered(Leg leg) => PerMile / Leg.MetresPerMile * leg.Metres + PerMinute / 60 * leg.Seconds;
}
