using System.ComponentModel.DataAnnotations;
using RideGrains.Core.Pricing;

namespace RideGrains.Configuration;

/// <summary>The tariff in dollars, and the discount.</summary>
public sealed class PriceSettings
{
    private static readonly Tariff Tariff = new();
    private static readonly DiscountPolicy Discount = new();

    internal static double DefaultTheta => Discount.ThetaDegrees;

    [Range(0.0, 1e6)]
    public double BaseFare { get; set; } = Tariff.BaseFare;

    [Range(0.0, 1e6)]
    public double PerMile { get; set; } = Tariff.PerMile;

    [Range(0.0, 1e6)]
    public double PerMinute { get; set; } = Tariff.PerMinute;

    [Range(0.0, 1)]
    public double Commission { get; set; } = Tariff.Commission;

    [Range(0.0, 1, MaximumIsExclusive = true)]
    public double MinimumDiscount { get; set; } = Discount.Minimum;

    /// <summary>In degrees. Null leaves it to the learner, and means <see cref="DefaultTheta"/> where none runs.</summary>
    [Range(0.0, 90, MaximumIsExclusive = true)]
    public double? Theta { get; set; }

    [Range(0.0, 100)]
    public double TimeSlope { get; set; } = Discount.TimeSlope;
}
