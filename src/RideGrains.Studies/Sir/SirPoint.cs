namespace RideGrains.Studies.Sir;

/// <summary>The SIR study's result for one γ and c_in.</summary>
/// <param name="CIn">How strongly riders value the promise.</param>
/// <param name="Profit">For each minute, private rides included.</param>
/// <param name="Growth">New customers as a share of the starting ones.</param>
public sealed record SirPoint(double Gamma, double CIn, double Profit, double Growth);
