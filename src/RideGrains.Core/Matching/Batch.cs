using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching;

/// <summary>Riders to be matched together. They may differ in discount policy and wait limit.</summary>
public sealed record Batch
{
    public Batch(ITravelModel travel, RideRules rules, IEnumerable<Rider> riders)
    {
        Travel = travel;
        Rules = rules;
        Riders = [.. riders.OrderBy(rider => rider.Id, StringComparer.Ordinal)];
    }

    public ITravelModel Travel { get; }

    public RideRules Rules { get; }

    /// <summary>In order of id, which breaks every tie, so the order of the input never changes a plan.</summary>
    public IReadOnlyList<Rider> Riders { get; }

    /// <summary>Receives, from any thread, a rough share of the matching that is done.</summary>
    internal IProgress<double>? Progress { get; init; }
}
