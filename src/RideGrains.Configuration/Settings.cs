using System.ComponentModel.DataAnnotations;
using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains;

namespace RideGrains.Configuration;

/// <summary>The <c>RideGrains</c> section, which <see cref="SettingLayers"/> fills. Property paths name settings.</summary>
public sealed class Settings
{
    public PriceSettings Prices { get; } = new();

    public MatchingSettings Matching { get; } = new();

    public DispatchSettings Dispatch { get; } = new();

    public CitySettings City { get; } = new();

    public LearningSettings Learning { get; } = new();

    public HostSettings Host { get; } = new();

    public ClusterSettings Cluster { get; } = new();

    public LedgerSettings Ledger { get; } = new();

    [Range(0, int.MaxValue)]
    public int Seed { get; set; } = 1;

    public RideRules ToRideRules() =>
        new()
        {
            Tariff = Prices.ToTariff(),
            Discount = new DiscountPolicy(Prices.Theta ?? PriceSettings.DefaultTheta, Prices.MinimumDiscount, Prices.TimeSlope),
            Capacity = Matching.Capacity,
            MaxWaitSeconds = Matching.MaxWaitSeconds,
            MaxDetour = Matching.MaxDetour,
            Sir = Matching.SirGamma is { } gamma ? new SirRule(gamma, Matching.SirReading) : null,
            DetourSensitivity = Matching.DetourSensitivity,
        };

    public DispatchRules ToDispatchRules() =>
        new()
        {
            RoundSeconds = Dispatch.RoundSeconds,
            HoldSeconds = Dispatch.HoldSeconds,
            Joining = Dispatch.Joining,
            Fleet = Dispatch.Fleet,
            Rebalancing = Dispatch.Rebalancing,
            Spreading = Dispatch.Spreading,
            Reinsertion = Dispatch.Reinsertion,
            BoardingSeconds = Dispatch.BoardingSeconds,
            WheelchairBoardingSeconds = Dispatch.WheelchairBoardingSeconds,
            ReachMetres = Dispatch.ReachMetres,
            SilenceSeconds = Dispatch.SilenceSeconds,
            HandoverGainSeconds = Dispatch.HandoverGainSeconds,
            MaxDaysAhead = Dispatch.MaxDaysAhead,
            ReservationLeadSeconds = Dispatch.ReservationLeadSeconds,
            ExpectedCabs = Dispatch.ExpectedCabs,
            KeepShare = Dispatch.KeepShare,
            PayCap = new PayCap(Dispatch.PayCapFactor, Dispatch.PayCapExtraSeconds, Dispatch.PayCapExtraMetres),
        };

    /// <exception cref="BadInputException">The arms are not distinct angles.</exception>
    public LearningRules ToLearningRules()
    {
        var defaultLearner = Prices.Theta is null ? LearningRules.Guided : LearningRules.Fixed;
        var rules = new LearningRules
        {
            Learner = Learning.Learner ?? defaultLearner,
            Arms = Learning.Arms,
            Currency = Prices.Currency,
        };

        // Creating a learner checks the arms.
        _ = rules.CreateLearner(ToRideRules().Discount.ThetaDegrees);
        return rules;
    }

    public GrainSettings ToGrainSettings() =>
        new()
        {
            Clock = City.CreateClock(),
            Retention = TimeSpan.FromHours(Host.RetentionHours),
            MaxWaitingPerZone = Host.MaxWaitingPerZone,
        };
}
