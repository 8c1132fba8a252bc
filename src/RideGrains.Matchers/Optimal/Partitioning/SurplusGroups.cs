using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers.Optimal.Partitioning;

/// <summary>What a <see cref="SurplusSearch"/> found.</summary>
/// <param name="Bound">A total saving that no plan exceeds.</param>
/// <param name="Cutoff">A surplus that no group left out of <paramref name="Groups"/> exceeds.</param>
internal sealed record SurplusGroups(List<ValuedGroup> Groups, double Bound, double Cutoff);
