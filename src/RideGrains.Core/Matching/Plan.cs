namespace RideGrains.Core.Matching;

/// <summary>Routes that serve every rider of a batch exactly once.</summary>
public sealed record Plan(IReadOnlyList<Route> Routes)
{
    public double Profit => Routes.Sum(route => route.Profit);

    /// <summary>A profit that no plan exceeds, when the method proves one.</summary>
    public double? UpperBound { get; init; }

    /// <summary>True only with a proof.</summary>
    public bool Optimal { get; init; }
}
