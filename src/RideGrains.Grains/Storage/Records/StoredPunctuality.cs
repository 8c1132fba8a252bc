using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredFirstEtas(DateTimeOffset PickupAt, DateTimeOffset DropoffAt)
{
    public static StoredFirstEtas? Of(FirstEtas? etas) => etas is null ? null : new(etas.PickupAt, etas.DropoffAt);

    public FirstEtas ToModel() => new(PickupAt, DropoffAt);
}

internal sealed record StoredPunctuality(bool WaitKept, bool RideTimeKept, double PickupErrorSeconds, double DropoffErrorSeconds)
{
    public static StoredPunctuality? Of(Punctuality? ride) =>
        ride is null ? null : new(ride.WaitKept, ride.RideTimeKept, ride.PickupErrorSeconds, ride.DropoffErrorSeconds);

    public Punctuality ToModel() => new(WaitKept, RideTimeKept, PickupErrorSeconds, DropoffErrorSeconds);
}

internal readonly record struct StoredPunctualityTotals(
    long Rides,
    long WaitsKept,
    long RideTimesKept,
    long BothKept,
    long PickupErrorMilliseconds,
    long DropoffErrorMilliseconds
)
{
    public static StoredPunctualityTotals Of(PunctualityTotals totals) =>
        new(
            totals.Rides,
            totals.WaitsKept,
            totals.RideTimesKept,
            totals.BothKept,
            totals.PickupErrorMilliseconds,
            totals.DropoffErrorMilliseconds
        );

    public PunctualityTotals ToModel() =>
        new(Rides, WaitsKept, RideTimesKept, BothKept, PickupErrorMilliseconds, DropoffErrorMilliseconds);
}
