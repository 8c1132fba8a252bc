namespace RideGrains.Dispatch.Rides;

/// <summary>One charge of a fare, or with a negative amount one refund.</summary>
/// <param name="Kind">One of <see cref="FareLineKinds"/>.</param>
/// <param name="Stage">The pickup that a detour's refund is for.</param>
public sealed record FareLine(string Kind, long Cents, Stage? Stage = null);

/// <summary>What a line of a fare is for.</summary>
public static class FareLineKinds
{
    public const string Base = "base";

    public const string Distance = "distance";

    public const string Time = "time";

    /// <summary>In place of the three above, when the tariff of the booking is not known.</summary>
    public const string SoloFare = "solo_fare";

    public const string PoolingDiscount = "pooling_discount";

    /// <summary>For one pickup that made the ride longer.</summary>
    public const string DetourRefund = "detour_refund";

    /// <summary>For a longer way than was planned, or promised for a pickup that then fell through.</summary>
    public const string OtherDetours = "other_detours";

    /// <summary>The rider got out before the destination.</summary>
    public const string ShorterTrip = "shorter_trip";

    /// <summary>An operator changed the fare.</summary>
    public const string Adjustment = "adjustment";
}
