using RideGrains.Core.Matching;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Dispatch.Rides;

/// <summary>The times that a rider was told on first getting a cab.</summary>
public sealed record FirstEtas(DateTimeOffset PickupAt, DateTimeOffset DropoffAt);

/// <summary>How a completed ride compares with its quote and its first ETAs.</summary>
/// <param name="PickupErrorSeconds">Early or late, as is <paramref name="DropoffErrorSeconds"/>.</param>
public sealed record Punctuality(bool WaitKept, bool RideTimeKept, double PickupErrorSeconds, double DropoffErrorSeconds)
{
    /// <summary>Null for a ride whose first ETAs are not known.</summary>
    internal static Punctuality? Of(Ride ride, RideRules rules)
    {
        if (ride.FirstEtas is not { } etas || ride.PickedUpAt() is not { } pickedUp || ride.DroppedOffAt() is not { } droppedOff)
        {
            return null;
        }

        var rider = ride.BookedRider();
        return new Punctuality(
            WaitKept: IsKept(pickedUp - ride.Booking.WantedAt(), rider.MaxWaitSeconds),
            RideTimeKept: IsKept(droppedOff - pickedUp, rider.MaxRideSeconds(rules)),
            PickupErrorSeconds: (pickedUp - etas.PickupAt).Duration().TotalSeconds,
            DropoffErrorSeconds: (droppedOff - etas.DropoffAt).Duration().TotalSeconds
        );
    }

    /// <param name="limitSeconds">Null for none.</param>
    internal static bool IsKept(TimeSpan took, double? limitSeconds) => !(took.TotalSeconds > limitSeconds + Margin.GraceSeconds);
}

/// <summary>Sums of <see cref="Punctuality"/> over the rides that have one.</summary>
public readonly record struct PunctualityTotals(
    long Rides,
    long WaitsKept,
    long RideTimesKept,
    long BothKept,
    long PickupErrorMilliseconds,
    long DropoffErrorMilliseconds
)
{
    public static PunctualityTotals Of(Punctuality? ride) =>
        ride is null
            ? default
            : new(
                Rides: 1,
                WaitsKept: ride.WaitKept ? 1 : 0,
                RideTimesKept: ride.RideTimeKept ? 1 : 0,
                BothKept: ride.WaitKept && ride.RideTimeKept ? 1 : 0,
                PickupErrorMilliseconds: (long)Math.Round(ride.PickupErrorSeconds * 1e3),
                DropoffErrorMilliseconds: (long)Math.Round(ride.DropoffErrorSeconds * 1e3)
            );

    public static PunctualityTotals operator +(PunctualityTotals a, PunctualityTotals b) =>
        new(
            a.Rides + b.Rides,
            a.WaitsKept + b.WaitsKept,
            a.RideTimesKept + b.RideTimesKept,
            a.BothKept + b.BothKept,
            a.PickupErrorMilliseconds + b.PickupErrorMilliseconds,
            a.DropoffErrorMilliseconds + b.DropoffErrorMilliseconds
        );

    public PunctualityTotals Reversed() =>
        new(-Rides, -WaitsKept, -RideTimesKept, -BothKept, -PickupErrorMilliseconds, -DropoffErrorMilliseconds);

    /// <summary>Null without rides, as are the other shares and means.</summary>
    public double? WaitKeptShare() => PerRide(WaitsKept, digits: 4);

    public double? RideTimeKeptShare() => PerRide(RideTimesKept, digits: 4);

    public double? BothKeptShare() => PerRide(BothKept, digits: 4);

    public double? MeanPickupErrorSeconds() => PerRide(PickupErrorMilliseconds / 1e3, digits: 1);

    public double? MeanDropoffErrorSeconds() => PerRide(DropoffErrorMilliseconds / 1e3, digits: 1);

    private double? PerRide(double sum, int digits) => Rides == 0 ? null : Math.Round(sum / Rides, digits);
}
