namespace RideGrains.Core.Pricing;

/// <summary>What a pooling rider gets back for a detour.</summary>
/// <param name="thetaDegrees">The slope's angle, from 0 up to but excluding 90 (θ).</param>
/// <param name="minimum">The discount with no detour (b).</param>
/// <param name="timeSlope">The discount per unit of time-wise detour (s_t).</param>
public sealed class DiscountPolicy(double thetaDegrees = 40, double minimum = 0.10, double timeSlope = 0)
{
    public double ThetaDegrees { get; } = thetaDegrees;

    public double Minimum { get; } = minimum;

    public double TimeSlope { get; } = timeSlope;

    /// <summary>The discount per unit of distance-wise detour (tan θ).</summary>
    internal double DistanceSlope { get; } = Math.Tan(double.DegreesToRadians(thetaDegrees));

    /// <summary>The share of the solo fare given back for a detour (equation 5: tan θ · δ + b).</summary>
    public double DiscountFor(Detour detour) => Minimum + DistanceSlope * detour.Distance + TimeSlope * detour.Time;

    public DiscountPolicy WithTheta(double degrees) => degrees == ThetaDegrees ? this : new(degrees, Minimum, TimeSlope);
}
