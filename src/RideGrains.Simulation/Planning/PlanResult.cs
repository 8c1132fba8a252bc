using RideGrains.Dispatch;

namespace RideGrains.Simulation.Planning;

/// <summary>One combination of the values that a plan varies, and the fleet that it needs for the target.</summary>
/// <param name="Settings">As in <see cref="PlanRun.Settings"/>.</param>
/// <param name="Cabs">Null with no target, or one that is unreachable.</param>
/// <param name="Unreachable">Why no fleet meets the target.</param>
public sealed record ScenarioResult(IReadOnlyDictionary<string, string> Settings, int? Cabs, string? Unreachable);

/// <summary>All that a plan found. The property names are the fields of <c>plan --json</c>.</summary>
public sealed record PlanResult
{
    public required double? TargetServed { get; init; }

    /// <summary>That of the only scenario, like <see cref="Unreachable"/>; null when there are several.</summary>
    public int? Cabs => Scenarios is [var only] ? only.Cabs : null;

    public string? Unreachable => Scenarios is [var only] ? only.Unreachable : null;

    public required double? CabHourCost { get; init; }

    public required Currency Currency { get; init; }

    public required IReadOnlyList<int> Seeds { get; init; }

    public required IReadOnlyList<ScenarioResult> Scenarios { get; init; }

    /// <summary>By scenario, and then by the size of the fleet.</summary>
    public required IReadOnlyList<PlanPoint> Points { get; init; }

    /// <summary>In the order of <see cref="Points"/>, and then by seed.</summary>
    public required IReadOnlyList<PlanRun> Runs { get; init; }

    /// <summary>The path of the page, once it is written.</summary>
    public string? Report { get; init; }
}
