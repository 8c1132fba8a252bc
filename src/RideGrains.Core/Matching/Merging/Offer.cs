using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>A cab of the greedy method. It keeps its best offers to older cabs, so that each merge has one keeper.</summary>
/// <param name="age">Lower for an older cab.</param>
internal sealed class Bidder(Group group, double saving, int age) : Cab(group, saving), IComparable<Bidder>
{
    private readonly int _age = age;

    public bool Merged { get; set; }

    /// <summary>Best first.</summary>
    public Offer[] Offers { get; set; } = [];

    public int CompareTo(Bidder? other) => _age.CompareTo(other!._age);
}

/// <summary>A possible merge. Offers sort best first: by gain, then by the lowest ride ids of the two cabs.</summary>
/// <param name="Saving">That of the merged cab.</param>
internal readonly record struct Offer(double Gain, long Ids, double Saving, Bidder Partner) : IComparable<Offer>
{
    public static Offer Of(Bidder cab, Bidder partner, double saving) =>
        new(
            cab.GainWith(partner, saving),
            (long)Math.Min(cab.First, partner.First) << 32 | (uint)Math.Max(cab.First, partner.First),
            saving,
            partner
        );

    public int CompareTo(Offer other) => Gain != other.Gain ? other.Gain.CompareTo(Gain) : Ids.CompareTo(other.Ids);
}
