using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>A result of <see cref="GroupExtender"/>. The greatest surplus sorts first.</summary>
/// <param name="Added">The rider who was added last.</param>
/// <param name="Surplus">The group's saving less its riders' prices.</param>
internal readonly record struct ExtendedGroup(ValuedGroup Valued, int Added, double Surplus) : IComparable<ExtendedGroup>
{
    public static ExtendedGroup Alone(int rider) => new(ValuedGroup.Alone(rider), rider, 0);

    public int CompareTo(ExtendedGroup other) => other.Surplus.CompareTo(Surplus);
}
