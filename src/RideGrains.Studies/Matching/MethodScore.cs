namespace RideGrains.Studies.Matching;

/// <summary>A method's means over the batches of one size.</summary>
/// <param name="Share">Of the optimum for small batches, and of greedy's profit for the whole file; null without one.</param>
/// <param name="Seconds">The median.</param>
/// <param name="Proved">The share of batches for which the method proved its plan the best.</param>
public sealed record MethodScore(
    int Riders,
    string Method,
    double Profit,
    double? Share,
    double Seconds,
    double Cabs,
    double Proved
);
