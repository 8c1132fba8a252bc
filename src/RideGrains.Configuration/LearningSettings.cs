using System.ComponentModel.DataAnnotations;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Configuration;

/// <summary>How θ is chosen from day to day.</summary>
public sealed class LearningSettings
{
    /// <summary>Null means <c>fixed</c> when a θ is set, and else the default learner.</summary>
    [AllowedValues(LearningRules.Guided, LearningRules.Idfla, LearningRules.Fixed)]
    public string? Learner { get; set; }

    /// <summary>The angles to choose from, in degrees.</summary>
    [Range(0.0, 90, MaximumIsExclusive = true)]
    public double[] Arms { get; set; } = [.. new LearningRules().Arms];
}
