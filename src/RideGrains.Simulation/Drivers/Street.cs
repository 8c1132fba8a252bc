using RideGrains.Dispatch.Learning;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Simulation.Drivers;

/// <summary>The roads as simulated drivers find them, whatever the dispatcher believes.</summary>
/// <param name="Pace">Every road takes this many times as long as <paramref name="Traffic"/> says.</param>
/// <param name="Spread">Each leg takes a further random factor, of mean 1, whose logarithm has this standard deviation.</param>
public sealed record Street(Traffic Traffic, double Pace, double Spread, long Seed)
{
    /// <summary>The factor of one cab's n-th leg. It depends on nothing else, so no thread's timing changes it.</summary>
    internal double FactorOf(string cab, int leg)
    {
        // Box and Muller's way from two uniform numbers to a normal one.
        var draws = new Draws(Seed).For("street").For(cab).For(leg);
        var radius = Math.Sqrt(-2 * Math.Log(1 - draws.For(0).Uniform()));
        var normal = radius * Math.Cos(2 * Math.PI * draws.For(1).Uniform());
        return Pace * Math.Exp(Spread * normal - Spread * Spread / 2);
    }
}
