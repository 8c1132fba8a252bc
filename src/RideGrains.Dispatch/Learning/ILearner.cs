namespace RideGrains.Dispatch.Learning;

/// <summary>An angle in degrees, and a sentence that tells an operator why.</summary>
public readonly record struct ThetaChoice(double Theta, string Reason)
{
    public static ThetaChoice Of(double theta, FormattableString reason) => new(theta, FormattableString.Invariant(reason));
}

/// <summary>Picks a day's θ. It keeps no state, so corrected evidence is all that a late report needs.</summary>
public interface ILearner
{
    ThetaChoice Choose(Evidence evidence);
}
