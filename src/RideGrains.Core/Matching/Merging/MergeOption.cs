namespace RideGrains.Core.Matching.Merging;

/// <summary>A possible merge. Options sort best first: by gain, then by the lowest ride ids of the two groups.</summary>
/// <param name="FirstRiders">The two groups' first riders, the lower one in the high half.</param>
/// <param name="Saving">That of the merged group.</param>
internal readonly record struct MergeOption(double Gain, long FirstRiders, double Saving, GreedyGroup Partner)
    : IComparable<MergeOption>
{
    public static MergeOption Of(GreedyGroup group, GreedyGroup partner, double saving)
    {
        var lower = Math.Min(group.FirstRider, partner.FirstRider);
        var higher = Math.Max(group.FirstRider, partner.FirstRider);
        var firstRiders = ((long)lower << 32) | (uint)higher;
        return new MergeOption(group.GainWith(partner, saving), firstRiders, saving, partner);
    }

    public int CompareTo(MergeOption other) =>
        Gain != other.Gain ? other.Gain.CompareTo(Gain) : FirstRiders.CompareTo(other.FirstRiders);
}
