namespace RideGrains.Dispatch.TravelTimes;

/// <summary>The room that plans leave before a rider's limits, because driving times vary.</summary>
/// <param name="Factor">With the wanted probability, driving takes at most this many times its expected time.</param>
public readonly record struct Margin(double Factor)
{
    /// <summary>A promise counts as kept until this long after its limit.</summary>
    public const double GraceSeconds = 60;

    /// <summary>Longer driving is taken to be several legs, whose errors partly cancel: it varies by its square root.</summary>
    private const double LegSeconds = 200;

    public static Margin None => new(1);

    /// <summary>Times are taken to be log-normal around their expected value.</summary>
    /// <param name="keepShare">The share of promises to keep, of those that are planned right up to the margin.</param>
    public static Margin For(double keepShare, double spread) =>
        new(Math.Max(1, Math.Exp(NormalQuantile(keepShare) * spread - spread * spread / 2)));

    /// <summary>What to add to so much driving before comparing it with a limit.</summary>
    public double PaddingFor(double drivingSeconds)
    {
        if (Factor == 1)
        {
            return 0;
        }

        var varyingSeconds = drivingSeconds <= LegSeconds ? drivingSeconds : Math.Sqrt(LegSeconds * drivingSeconds);
        return Math.Max(0, varyingSeconds * (Factor - 1) - GraceSeconds);
    }

    /// <summary>The most driving that fits into so much time, with its padding.</summary>
    public double DrivingWithin(double seconds)
    {
        if (PaddingFor(seconds) == 0 || double.IsInfinity(seconds))
        {
            return seconds;
        }

        var withGrace = seconds + GraceSeconds;
        if (withGrace / Factor <= LegSeconds)
        {
            return withGrace / Factor;
        }

        // Solves driving + slope * sqrt(driving) = withGrace.
        var slope = (Factor - 1) * Math.Sqrt(LegSeconds);
        var root = (Math.Sqrt(slope * slope + 4 * withGrace) - slope) / 2;
        return root * root;
    }

    /// <summary>Tukey's approximation, within 0.02 for shares from 0.5 to 0.999.</summary>
    private static double NormalQuantile(double share) => 4.91 * (Math.Pow(share, 0.14) - Math.Pow(1 - share, 0.14));
}
