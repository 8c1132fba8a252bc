using System.Diagnostics.CodeAnalysis;
using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching;

/// <summary>The prices and limits that every route obeys. Limits are inclusive, and null means none.</summary>
public sealed record RideRules
{
    public const int MaxCapacity = 6;
    internal const double DefaultDetourSensitivity = 2.50;

    /// <summary>Keeps a limit inclusive when sums of times round the wrong way.</summary>
    internal const double SlackSeconds = 1e-4;

    public Tariff Tariff { get; init; } = new();

    public DiscountPolicy Discount { get; init; } = new();

    /// <summary>Seats in a cab (ζ). A matcher takes from 1 to <see cref="MaxCapacity"/>.</summary>
    public int Capacity { get; init; } = 3;

    /// <summary>The wait limit that <see cref="TryAdmit"/> gives each rider.</summary>
    public double? MaxWaitSeconds { get; init; }

    /// <summary>The cap on the time-wise detour (τ).</summary>
    public double? MaxDetour { get; init; }

    public SirRule? Sir { get; init; }

    /// <summary>The sensitivity of a rider who states none, as the cost of an extra mile.</summary>
    public double DetourSensitivity { get; init; } = DefaultDetourSensitivity;

    /// <summary>Snaps and prices a trip, or says why no cab could ever serve it.</summary>
    public bool TryAdmit(Trip trip, ITravelModel travel, [NotNullWhen(true)] out Rider? rider, out TripFault fault)
    {
        rider = null;
        if (travel.Snap(trip.Pickup) is not { } pickup || travel.SnapDropoff(trip.Dropoff) is not { } dropoff)
        {
            fault = TripFault.OffNetwork;
            return false;
        }

        // The two can be different nodes of one junction.
        var direct = pickup.Point == dropoff.Point ? default : travel.Between(pickup, dropoff);
        fault = FaultOf(trip, direct);
        if (fault != TripFault.None)
        {
            return false;
        }

        rider = new Rider(trip.Id, pickup, dropoff, direct, Tariff.SoloFare(direct), Discount)
        {
            Seats = trip.Seats,
            Wheelchairs = trip.Wheelchairs,
            Pool = trip.Pool ?? true,
            DetourSensitivity = trip.DetourSensitivity ?? DetourSensitivity,
            MaxWaitSeconds = MaxWaitSeconds,
        };
        return true;
    }

    /// <summary>The longest time that a rider may spend aboard.</summary>
    internal double MaxSecondsAboard(Rider rider) =>
        MaxDetour is { } limit ? (1 + limit) * rider.Direct.Seconds + SlackSeconds : double.PositiveInfinity;

    /// <summary>Whether a whole ride keeps within the detour cap and a discount of 100%.</summary>
    internal bool Allows(Rider rider, Leg ridden) =>
        ridden.Seconds <= MaxSecondsAboard(rider) && rider.StandingAfter(ridden).Fare >= -1e-9;

    private TripFault FaultOf(Trip trip, Leg direct)
    {
        if (!direct.IsReachable())
        {
            return TripFault.Unreachable;
        }

        if (direct.Metres <= 0 || direct.Seconds <= 0)
        {
            return TripFault.ZeroLength;
        }

        return trip.Seats > Capacity ? TripFault.TooManySeats : TripFault.None;
    }
}
