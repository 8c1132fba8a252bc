using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using RideGrains.Simulation.Replay;

namespace RideGrains.Simulation.Planning;

/// <summary>One replay of a plan: its figures, what it ran under, and what its fleet costs.</summary>
public sealed record PlanRun : ReplayResult
{
    [SetsRequiredMembers]
    public PlanRun(ReplayResult replay, IReadOnlyDictionary<string, string> settings, int seed)
        : base(replay)
    {
        Settings = settings;
        Seed = seed;
    }

    /// <summary>The values of what the plan varies, by the names that the user gave.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyDictionary<string, string> Settings { get; }

    [JsonPropertyOrder(-1)]
    public int Seed { get; }

    /// <summary>Null without a fleet.</summary>
    public double? CabHours { get; init; }

    /// <summary>Null, like <see cref="NetProfit"/>, unless a cab's hour has a cost.</summary>
    public decimal? FleetCost { get; init; }

    public decimal? NetProfit => Profit - FleetCost;
}
