using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching;

/// <summary>A snapped and priced request: one person, or a party that travels together.</summary>
public sealed record Rider(string Id, Place Pickup, Place Dropoff, Leg Direct, double SoloFare, DiscountPolicy Discount)
{
    public int Seats { get; init; } = 1;

    /// <summary>How many of the party travel in a wheelchair. Each counts among the <see cref="Seats"/> too.</summary>
    public int Wheelchairs { get; init; }

    /// <summary>False for a private rider, who pays the solo fare and rides alone.</summary>
    public bool Pool { get; init; } = true;

    /// <summary>What an extra mile costs this rider (α).</summary>
    public double DetourSensitivity { get; init; } = RideRules.DefaultDetourSensitivity;

    /// <summary>The longest time from the start of the cab's route to this pickup; null for no limit.</summary>
    public double? MaxWaitSeconds { get; init; }

    /// <summary>The unrounded fare. It is negative when the discount passes 100%, which no route may cause.</summary>
    public double FareFor(Detour detour) => Pool ? (1 - Discount.DiscountFor(detour)) * SoloFare : SoloFare;

    /// <summary>Where the rider stands after riding this far and long in all.</summary>
    internal Standing StandingAfter(Leg ridden)
    {
        var detour = Detour.Of(ridden, Direct);
        return new Standing(detour.Distance, FareFor(detour));
    }

    internal bool CanWait(double seconds) => MaxWaitSeconds is not { } limit || seconds <= limit + RideRules.SlackSeconds;

    internal Place PlaceOf(StopKind kind) => kind == StopKind.Pickup ? Pickup : Dropoff;
}
