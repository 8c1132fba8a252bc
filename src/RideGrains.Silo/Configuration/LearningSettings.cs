using System.ComponentModel.DataAnnotations;

namespace RideGrains.Silo.Configuration;

/// <summary>How θ is chosen from day to day.</summary>
internal sealed class LearningSettings
{
    /// <summary>Null means <c>fixed</c> when a θ is set, and else the default learner.</summary>
    [AllowedValues("idfla-guided", "idfla", "fixed")]
    public string? Learner { get; set; }

    /// <summary>The angles to choose from, in degrees.</summary>
    [Range(0.0, 90, MaximumIsExclusive = true)]
    public double[] Arms { get; set; } = [10, 20, 30, 40, 50, 60, 70, 80];
}
