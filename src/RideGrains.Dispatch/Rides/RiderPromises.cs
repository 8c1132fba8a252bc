using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;

namespace RideGrains.Dispatch.Rides;

/// <summary>What a quote promises a rider.</summary>
public static class RiderPromises
{
    /// <summary>The most that the rider pays, unrounded.</summary>
    public static double FareCeiling(this Rider rider) => rider.FareFor(Detour.None);

    /// <summary>The share of the solo fare given back per unit of detour.</summary>
    public static double DiscountSlope(this Rider rider) => rider.Pool ? rider.Discount.DistanceSlope : 0;

    /// <summary>The longest time aboard; null for no limit.</summary>
    public static double? MaxRideSeconds(this Rider rider, RideRules rules)
    {
        if (!rider.Pool)
        {
            return rider.Direct.Seconds;
        }

        return rules.MaxDetour is null ? null : rules.MaxSecondsAboard(rider);
    }
}
