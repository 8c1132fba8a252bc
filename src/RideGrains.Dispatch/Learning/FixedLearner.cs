namespace RideGrains.Dispatch.Learning;

/// <summary>Learns nothing: every day has the configured angle.</summary>
public sealed class FixedLearner(double theta) : ILearner
{
    public ThetaChoice Choose(Evidence evidence) => ThetaChoice.Of(theta, $"The settings fix θ at {theta}°.");
}
