namespace RideGrains.Core.Travel;

/// <summary>The length and duration of some driving.</summary>
public readonly record struct Leg(double Metres, double Seconds)
{
    public const double MetresPerMile = 1609.344;

    /// <summary>The leg between places that no road joins.</summary>
    public static Leg Unreachable => new(double.PositiveInfinity, double.PositiveInfinity);

    public bool IsReachable() => double.IsFinite(Seconds);

    public static Leg operator +(Leg a, Leg b) => new(a.Metres + b.Metres, a.Seconds + b.Seconds);

    public static Leg operator -(Leg a, Leg b) => new(a.Metres - b.Metres, a.Seconds - b.Seconds);
}
