using RideGrains.Dispatch.Cabs;

namespace RideGrains.Dispatch.Rounds;

/// <summary>What a zone does with its cabs once a round's new riders are placed.</summary>
public sealed record FleetMoves(List<Offer> Reinsertions, List<RebalancingMove> Spreading)
{
    public static FleetMoves None { get; } = new([], []);

    /// <summary>The ids of the cabs and rides that the moves change.</summary>
    public string[] Touched() => [.. Reinsertions.SelectMany(offer => offer.Touched()), .. Spreading.Select(move => move.Cab)];
}
