using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>A cab of the greedy method. It keeps its best offers to older cabs, so that each merge has one keeper.</summary>
/// <param name="age">Lower for an older cab.</param>
internal sealed class GreedyGroup(Group group, double saving, int age) : MergingGroup(group, saving), IComparable<GreedyGroup>
{
    private readonly int _age = age;

    public bool Merged { get; set; }

    /// <summary>Best first.</summary>
    public MergeOption[] Offers { get; set; } = [];

    public int CompareTo(GreedyGroup? other) => _age.CompareTo(other!._age);
}

/// <summary>A possible merge. Offers sort best first: by gain, then by the lowest ride ids of the two cabs.</summary>
/// <param name="Saving">That of the merged cab.</param>
internal readonly record struct MergeOption(double Gain, long Ids, double Saving, GreedyGroup Partner) : IComparable<MergeOption>
{
    public static MergeOption Of(GreedyGroup cab, GreedyGroup partner, double saving) =>
        new(
            cab.GainWith(partner, saving),
            (long)Math.Min(cab.First, partner.First) << 32 | (uint)Math.Max(cab.First, partner.First),
            saving,
            partner
        );

    public int CompareTo(MergeOption other) => Gain != other.Gain ? other.Gain.CompareTo(Gain) : Ids.CompareTo(other.Ids);
}
