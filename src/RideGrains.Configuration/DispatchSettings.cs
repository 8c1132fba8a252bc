using System.ComponentModel.DataAnnotations;
using RideGrains.Dispatch;

namespace RideGrains.Configuration;

/// <summary>The allowed values of <see cref="DispatchRules"/>.</summary>
public sealed class DispatchSettings
{
    private static readonly DispatchRules Defaults = new();

    [Range(0.1, 3600)]
    public double RoundSeconds { get; set; } = Defaults.RoundSeconds;

    [Range(0.0, 86_400)]
    public double HoldSeconds { get; set; } = Defaults.HoldSeconds;

    public bool Joining { get; set; } = Defaults.Joining;

    public bool Fleet { get; set; } = Defaults.Fleet;

    public bool Rebalancing { get; set; } = Defaults.Rebalancing;

    public bool Spreading { get; set; } = Defaults.Spreading;

    public bool Reinsertion { get; set; } = Defaults.Reinsertion;

    [Range(0.0, 3600)]
    public double BoardingSeconds { get; set; } = Defaults.BoardingSeconds;

    [Range(0.0, 3600)]
    public double WheelchairBoardingSeconds { get; set; } = Defaults.WheelchairBoardingSeconds;

    [Range(0.0, 50_000)]
    public double ReachMetres { get; set; } = Defaults.ReachMetres;

    [Range(1.0, 86_400)]
    public double? SilenceSeconds { get; set; } = Defaults.SilenceSeconds;

    [Range(1.0, 86_400)]
    public double HandoverGainSeconds { get; set; } = Defaults.HandoverGainSeconds;

    [Range(0.5, 0.999)]
    public double KeepShare { get; set; } = Defaults.KeepShare;

    [Range(0.0, 366)]
    public double MaxDaysAhead { get; set; } = Defaults.MaxDaysAhead;

    [Range(0.0, 14_400)]
    public double ReservationLeadSeconds { get; set; } = Defaults.ReservationLeadSeconds;

    [Range(0, 20_000)]
    public int ExpectedCabs { get; set; } = Defaults.ExpectedCabs;

    [Range(1.0, 100)]
    public double PayCapFactor { get; set; } = Defaults.PayCap.Factor;

    [Range(0.0, 86_400)]
    public double PayCapExtraSeconds { get; set; } = Defaults.PayCap.ExtraSeconds;

    [Range(0.0, 1_000_000)]
    public double PayCapExtraMetres { get; set; } = Defaults.PayCap.ExtraMetres;
}
