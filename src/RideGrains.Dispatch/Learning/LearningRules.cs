using System.Globalization;
using RideGrains.Core;

namespace RideGrains.Dispatch.Learning;

/// <summary>How the policy picks each day's θ.</summary>
public sealed record LearningRules
{
    public const string Guided = "idfla-guided";
    public const string Idfla = "idfla";
    public const string Fixed = "fixed";
    public const int MaxArms = 90;

    public static IReadOnlyList<string> Learners { get; } = [Guided, Idfla, Fixed];

    /// <summary>One of <see cref="Learners"/>.</summary>
    public string Learner { get; init; } = Guided;

    /// <summary>The angles to choose among, in degrees and in any order.</summary>
    public IReadOnlyList<double> Arms { get; init; } = [10, 20, 30, 40, 50, 60, 70, 80];

    /// <summary>Of the profits that the learner weighs.</summary>
    public Currency Currency { get; init; } = Currency.Dollar;

    /// <summary>Whether a discount slope can have this angle. False for NaN.</summary>
    public static bool IsAngle(double degrees) => degrees is >= 0 and < 90;

    /// <summary>Builds the learner that these rules name.</summary>
    /// <param name="configuredTheta">The angle that <c>fixed</c> keeps and <c>idfla-guided</c> starts from.</param>
    /// <exception cref="BadInputException">The learner is unknown, or the arms are not distinct angles.</exception>
    public ILearner CreateLearner(double configuredTheta)
    {
        double[] arms = [.. Arms.Order()];
        if (arms.Length is 0 or > MaxArms || !arms.All(IsAngle) || arms.Distinct().Count() < arms.Length)
        {
            throw new BadInputException(
                $"The arms must be 1 to {MaxArms} different angles from 0 up to but excluding 90, not [{ArmList()}]."
            );
        }

        return Learner switch
        {
            Guided => new GuidedLearner(arms, configuredTheta, Currency),
            Idfla => new IdflaLearner(arms, Currency),
            Fixed => new FixedLearner(configuredTheta),
            _ => throw new BadInputException($"The learner must be one of {string.Join(", ", Learners)}, not '{Learner}'."),
        };
    }

    /// <summary>Text that is equal for two set-ups exactly when they choose alike.</summary>
    public string Signature(double configuredTheta) =>
        string.Create(CultureInfo.InvariantCulture, $"{Learner} from {configuredTheta} among {ArmList()}");

    private string ArmList() => string.Join(", ", Arms.Order().Select(arm => arm.ToString(CultureInfo.InvariantCulture)));
}
