namespace RideGrains.Dispatch.Learning;

/// <summary>Learns nothing: every day has the configured angle.</summary>
public sealed class FixedLearner(double theta) : ILearner
{
    public Choice Choose(Evidence evidence) => Choice.Of(theta, $"The settings fix θ at {theta}°.");
}
