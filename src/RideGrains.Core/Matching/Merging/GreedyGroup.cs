using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>A group of the greedy method. It lists merges only with earlier groups, so that no merge is listed twice.</summary>
/// <param name="number">Its place in the order in which groups were made, by which they also sort.</param>
internal sealed class GreedyGroup(Group group, double saving, int number) : MergingGroup(group, saving), IComparable<GreedyGroup>
{
    private readonly int _number = number;

    /// <summary>True once it has become part of a larger group.</summary>
    public bool Merged { get; set; }

    /// <summary>Its best few merges, best first.</summary>
    public MergeOption[] Options { get; set; } = [];

    public int CompareTo(GreedyGroup? other) => _number.CompareTo(other!._number);
}
