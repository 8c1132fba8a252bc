using RideGrains.Core.Pricing;

namespace RideGrains.Dispatch;

/// <summary>The prices that an operator has set while running. One that is null follows the settings.</summary>
public sealed record PriceOverrides
{
    /// <summary>Rises with every change.</summary>
    public long Revision { get; init; }

    public double? BaseFare { get; init; }

    public double? PerMile { get; init; }

    public double? PerMinute { get; init; }

    public double? Commission { get; init; }

    public double? MinimumDiscount { get; init; }

    public double? TimeSlope { get; init; }

    public DateTimeOffset? ChangedAt { get; init; }

    public string? ChangedBy { get; init; }

    /// <param name="configured">The city of the settings.</param>
    public City AppliedTo(City configured)
    {
        var rules = configured.Rules;
        var tariff = new Tariff(
            BaseFare ?? rules.Tariff.BaseFare,
            PerMile ?? rules.Tariff.PerMile,
            PerMinute ?? rules.Tariff.PerMinute,
            Commission ?? rules.Tariff.Commission
        );
        var discount = new DiscountPolicy(
            rules.Discount.ThetaDegrees,
            MinimumDiscount ?? rules.Discount.Minimum,
            TimeSlope ?? rules.Discount.TimeSlope
        );
        return configured with { Rules = rules with { Tariff = tariff, Discount = discount }, ConfiguredTariff = rules.Tariff };
    }
}
