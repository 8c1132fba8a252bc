using System.ComponentModel.DataAnnotations;
using RideGrains.Core;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch;

namespace RideGrains.Configuration;

/// <summary>The currency, the tariff in it, and the discount.</summary>
public sealed class PriceSettings
{
    private static readonly Tariff Tariff = new();
    private static readonly DiscountPolicy Discount = new();

    internal static double DefaultTheta => Discount.ThetaDegrees;

    public Currency Currency { get; set; } = Currency.Dollar;

    [Range(0.0, 1e6)]
    public double BaseFare { get; set; } = Tariff.BaseFare;

    /// <summary>Its default holds only while <see cref="PerKm"/> is not set.</summary>
    [Range(0.0, 1e6)]
    public double? PerMile
    {
        get => field ?? (PerKm is null ? Tariff.PerMile : null);
        set;
    }

    /// <summary>In place of <see cref="PerMile"/>.</summary>
    [Range(0.0, 1e6)]
    public double? PerKm { get; set; }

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

    internal Tariff ToTariff() => new(BaseFare, PerMile ?? PerDistance.ToPerMile(PerKm!.Value), PerMinute, Commission);

    internal void Validate()
    {
        if (PerMile is not null && PerKm is not null)
        {
            throw new BadInputException("Prices:PerMile and Prices:PerKm are both set. Keep one, or set the other to none.");
        }
    }
}
