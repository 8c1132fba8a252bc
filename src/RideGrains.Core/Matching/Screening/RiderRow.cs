namespace RideGrains.Core.Matching.Screening;

/// <summary>The offsets of the rows that a <see cref="LaneBuffer"/> holds for each member of a group.</summary>
internal static class RiderRow
{
    public const int Pickup = 0;
    public const int Dropoff = 1;
    public const int RefundPerMetre = 2;
    public const int RefundPerSecond = 3;
    public const int Credit = 4;
    public const int Seats = 5;
    public const int MaxWait = 6;

    public const int Count = 7;
}
