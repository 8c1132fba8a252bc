using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>A group and its saving, in a method that merges groups two at a time.</summary>
internal abstract class MergingGroup(Group group, double saving)
{
    /// <summary>Amounts are compared in steps this fine, so that ride ids break ties and rounding errors do not.</summary>
    private const double StepsPerDollar = 1 << 24;

    public Group Group { get; } = group;

    public double Saving { get; } = saving;

    /// <summary>The rider with the lowest id.</summary>
    public int FirstRider => Group[0];

    public static double Comparable(double amount) => Math.Round(amount * StepsPerDollar) / StepsPerDollar;

    /// <summary>The gain of merging with another group into one with this saving (equation 4).</summary>
    public double GainWith(MergingGroup other, double mergedSaving) => Comparable(mergedSaving - Saving - other.Saving);

    public Group JoinedWith(MergingGroup other)
    {
        var joining = other.Group;
        return Group.With(joining.Members);
    }
}
