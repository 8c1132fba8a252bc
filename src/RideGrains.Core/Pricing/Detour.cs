using RideGrains.Core.Travel;

namespace RideGrains.Core.Pricing;

/// <summary>How much longer a ride is than the direct trip, as shares of it (δ and τ).</summary>
public readonly record struct Detour(double Distance, double Time)
{
    public static Detour None => default;

    public static Detour Of(Leg ridden, Leg direct) =>
        new(Math.Max(0, ridden.Metres / direct.Metres - 1), Math.Max(0, ridden.Seconds / direct.Seconds - 1));
}
