using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching;

/// <summary>Riders to be matched together. They may differ in discount policy and wait limit.</summary>
public sealed class Batch(ITravelModel travel, RideRules rules, IEnumerable<Rider> riders)
{
    public ITravelModel Travel { get; } = travel;

    public RideRules Rules { get; } = rules;

    /// <summary>In order of id, which breaks every tie, so the order of the input never changes a plan.</summary>
    public IReadOnlyList<Rider> Riders { get; } = [.. riders.OrderBy(rider => rider.Id, StringComparer.Ordinal)];
}
