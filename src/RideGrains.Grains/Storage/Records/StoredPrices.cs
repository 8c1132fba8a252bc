using RideGrains.Dispatch;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredPrices(
    long Revision,
    double? BaseFare,
    double? PerMile,
    double? PerMinute,
    double? Commission,
    double? MinimumDiscount,
    double? TimeSlope,
    DateTimeOffset? ChangedAt,
    string? ChangedBy
)
{
    public static StoredPrices Of(PriceOverrides prices) =>
        new(
            prices.Revision,
            prices.BaseFare,
            prices.PerMile,
            prices.PerMinute,
            prices.Commission,
            prices.MinimumDiscount,
            prices.TimeSlope,
            prices.ChangedAt,
            prices.ChangedBy
        );

    public PriceOverrides ToModel() =>
        new()
        {
            Revision = Revision,
            BaseFare = BaseFare,
            PerMile = PerMile,
            PerMinute = PerMinute,
            Commission = Commission,
            MinimumDiscount = MinimumDiscount,
            TimeSlope = TimeSlope,
            ChangedAt = ChangedAt,
            ChangedBy = ChangedBy,
        };
}
