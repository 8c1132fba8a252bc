using Microsoft.Extensions.Logging;
using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Pricing;

/// <summary>Stores the prices that operators set. Each silo follows it through <see cref="LivePrices"/>.</summary>
[GrainType("prices")]
internal sealed partial class PricesGrain : Grain, IPricesGrain, IInternalPricesGrain
{
    private const double MaxPrice = 1e6;
    private const double MaxTimeSlope = 100;

    private readonly GrainServices _services;
    private readonly City _configured;
    private readonly ILogger _logger;
    private readonly StoredRecord<PriceOverrides> _record;

    public PricesGrain(GrainServices services, City configured, ILogger<PricesGrain> logger)
    {
        _services = services;
        _configured = configured;
        _logger = logger;
        _record = services.Record<PriceOverrides>(GrainContext.GrainId, "prices");
    }

    public async Task<PriceOverrides> Overrides() => await _record.Load() ?? new PriceOverrides();

    public async Task<Prices> Get() => ToView(await Overrides());

    public async Task<Result<Prices>> Change(PriceChange change, string by)
    {
        if (Check(change) is { } invalid)
        {
            return invalid;
        }

        var before = await Overrides();
        var after = before with
        {
            BaseFare = change.BaseFare ?? before.BaseFare,
            PerMile = change.PerKm is { } perKm ? PerDistance.ToPerMile(perKm) : change.PerMile ?? before.PerMile,
            PerMinute = change.PerMinute ?? before.PerMinute,
            Commission = change.Commission ?? before.Commission,
            MinimumDiscount = change.MinimumDiscount ?? before.MinimumDiscount,
            TimeSlope = change.TimeSlope ?? before.TimeSlope,
        };
        return after == before
            ? ToView(before)
            : await Replace(before, after with { ChangedAt = _services.Now, ChangedBy = by }, by);
    }

    public async Task<Prices> Reset(string by)
    {
        var before = await Overrides();
        return before.ChangedAt is null ? ToView(before) : await Replace(before, new PriceOverrides(), by);
    }

    private static Refusal? Check(PriceChange? change)
    {
        if (change is null)
        {
            return Refusals.Invalid("change", "is required");
        }

        if (change.MinimumDiscount is not (null or (>= 0 and < 1)))
        {
            return Refusals.Invalid("minimumDiscount", "must be from 0 to below 1");
        }

        if (change.PerMile is not null && change.PerKm is not null)
        {
            return Refusals.Invalid("perKm", "must not be given together with perMile");
        }

        return CheckRange("baseFare", change.BaseFare, MaxPrice)
            ?? CheckRange("perMile", change.PerMile, MaxPrice)
            ?? CheckRange("perKm", change.PerKm, MaxPrice)
            ?? CheckRange("perMinute", change.PerMinute, MaxPrice)
            ?? CheckRange("commission", change.Commission, 1)
            ?? CheckRange("timeSlope", change.TimeSlope, MaxTimeSlope);
    }

    private static Refusal? CheckRange(string field, double? value, double max) =>
        value is null || (value >= 0 && value <= max) ? null : Refusals.Invalid(field, $"must be from 0 to {max}");

    private async Task<Prices> Replace(PriceOverrides before, PriceOverrides after, string by)
    {
        var saved = await _record.Save(after with { Revision = before.Revision + 1 });
        _services.Prices.Apply(saved);

        var prices = ToView(saved);
        LogChanged(
            by,
            prices.BaseFare,
            prices.PricedPerKm ? prices.PerKm : prices.PerMile,
            prices.PricedPerKm ? "kilometre" : "mile",
            prices.PerMinute,
            prices.Commission,
            prices.MinimumDiscount,
            prices.TimeSlope
        );
        return prices;
    }

    private Prices ToView(PriceOverrides overrides)
    {
        var rules = overrides.AppliedTo(_configured).Rules;
        return new Prices
        {
            BaseFare = rules.Tariff.BaseFare,
            PerMile = rules.Tariff.PerMile,
            PerMinute = rules.Tariff.PerMinute,
            Commission = rules.Tariff.Commission,
            MinimumDiscount = rules.Discount.Minimum,
            TimeSlope = rules.Discount.TimeSlope,
            ChangedAt = overrides.ChangedAt,
            ChangedBy = overrides.ChangedBy,
            Currency = _configured.Currency.Code,
            PerKm = PerDistance.ToPerKm(rules.Tariff.PerMile),
            PricedPerKm = _configured.IsPricedPerKm,
        };
    }

    [LoggerMessage(
        LogLevel.Information,
        "Prices were changed by '{By}': base fare {BaseFare}, {PerDistance} a {Unit}, {PerMinute} a minute, "
            + "commission {Commission}, minimum discount {MinimumDiscount}, time slope {TimeSlope}."
    )]
    private partial void LogChanged(
        string by,
        double baseFare,
        double perDistance,
        string unit,
        double perMinute,
        double commission,
        double minimumDiscount,
        double timeSlope
    );
}
