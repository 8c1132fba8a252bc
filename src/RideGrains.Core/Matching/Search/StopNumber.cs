namespace RideGrains.Core.Matching.Search;

/// <summary>How searches number stops: stop 2i is the pickup of the i-th rider, and stop 2i + 1 the drop-off.</summary>
internal static class StopNumber
{
    public static int Pickup(int rider) => 2 * rider;

    public static int Dropoff(int rider) => 2 * rider + 1;

    public static int RiderOf(int stop) => stop >> 1;

    public static bool IsPickup(int stop) => (stop & 1) == 0;

    public static StopKind KindOf(int stop) => IsPickup(stop) ? StopKind.Pickup : StopKind.Dropoff;
}
