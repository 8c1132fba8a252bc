namespace RideGrains.Studies.Learning;

/// <summary>A learner's record over all runs.</summary>
/// <param name="Regret">The profit lost against the best fixed θ on the same days, as a share of that profit.</param>
/// <param name="BestArmShare">The share of runs whose last day is on the best θ.</param>
/// <param name="SettledDay">The day from which the median run stays on the best θ; null when that run ends elsewhere.</param>
public sealed record LearnerScore(double Regret, double BestArmShare, int? SettledDay);
