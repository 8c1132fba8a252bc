using System.Globalization;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch;

/// <summary>A tariff holds its price for distance by the mile. These turn it into one by the kilometre, and back.</summary>
public static class PerDistance
{
    private const double KmPerMile = Leg.MetresPerMile / 1000;

    public static double ToPerMile(double perKm) => perKm * KmPerMile;

    public static double ToPerKm(double perMile) => WithoutNoise(perMile / KmPerMile);

    /// <summary>Twelve digits, so that a price which went there and back reads as it was given.</summary>
    private static double WithoutNoise(double price) =>
        double.Parse(price.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
