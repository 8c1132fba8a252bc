using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Merging;

/// <summary>A group during merging.</summary>
internal class MergingGroup(Group group, double saving)
{
    /// <summary>Amounts are compared in these steps of a dollar, so that ride ids break ties and rounding errors do not.</summary>
    private const double Steps = 1 << 24;

    public Group Group { get; } = group;

    public double Saving { get; } = saving;

    /// <summary>The rider with the lowest id.</summary>
    public int First => Group[0];

    public static double Comparable(double amount) => Math.Round(amount * Steps) / Steps;

    /// <summary>The gain of merging with another cab into a group with this saving (equation 4).</summary>
    public double GainWith(MergingGroup other, double mergedSaving) => Comparable(mergedSaving - Saving - other.Saving);

    public Group JoinedWith(MergingGroup other)
    {
        var joining = other.Group;
        return Group.With(joining.Members);
    }
}
