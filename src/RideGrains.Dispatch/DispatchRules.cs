using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Dispatch;

/// <summary>How zones run their rounds.</summary>
public sealed record DispatchRules
{
    /// <summary>Rounds fall on whole multiples of this.</summary>
    public double RoundSeconds { get; init; } = 30;

    /// <summary>How long a rider who is left alone waits for a partner.</summary>
    public double HoldSeconds { get; init; } = 120;

    /// <summary>Whether a rider may join a cab that is under way.</summary>
    public bool Joining { get; init; } = true;

    /// <summary>True when drivers supply the cabs; false when a cab appears at its first pickup.</summary>
    public bool Fleet { get; init; }

    /// <summary>Whether idle cabs of a fleet are sent toward unmet demand.</summary>
    public bool Rebalancing { get; init; } = true;

    /// <summary>Whether rebalancing also spreads idle cabs over the places of recent requests.</summary>
    public bool Spreading { get; init; } = true;

    /// <summary>Whether a rider who is not yet picked up may be moved to another cab of the fleet, where that gains.</summary>
    public bool Reinsertion { get; init; } = true;

    /// <summary>The time that a pickup takes.</summary>
    public double BoardingSeconds { get; init; }

    /// <summary>How much longer a pickup takes for each wheelchair.</summary>
    public double WheelchairBoardingSeconds { get; init; } = 120;

    /// <summary>How far past its border a zone looks for riders and cabs; 0 keeps it to its own.</summary>
    public double ReachMetres { get; init; } = 2000;

    /// <summary>How long a driver may send nothing before the cab gives back its waiting riders; null for ever.</summary>
    public double? SilenceSeconds { get; init; } = 120;

    /// <summary>How much sooner another cab must come for a rider whose promise is at risk to be moved to it.</summary>
    public double HandoverGainSeconds { get; init; } = 120;

    /// <summary>The share of promises to keep, of those that are planned as tightly as the <see cref="Margin"/> allows.</summary>
    public double KeepShare { get; init; } = 0.9;

    /// <summary>How far ahead a ride may be booked.</summary>
    public double MaxDaysAhead { get; init; } = 14;

    /// <summary>
    /// How long before its window a reservation is given to its zone, which then sees to it that a cab can come.
    /// </summary>
    public double ReservationLeadSeconds { get; init; } = 3600;

    /// <summary>Reservations count on at least this many cabs, also before so many have signed on.</summary>
    public int ExpectedCabs { get; init; }

    public PayCap PayCap { get; init; } = new();

    public double BoardingSecondsWith(int wheelchairs) => BoardingSeconds + wheelchairs * WheelchairBoardingSeconds;

    public DateTimeOffset RoundAtOrBefore(DateTimeOffset time) =>
        new(time.UtcTicks - time.UtcTicks % TimeSpan.FromSeconds(RoundSeconds).Ticks, TimeSpan.Zero);
}
