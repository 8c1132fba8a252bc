using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>The group of every rider. At first everyone rides alone.</summary>
internal sealed class Partition(int riders)
{
    private readonly ValuedGroup[] _groupOf = [.. Enumerable.Range(0, riders).Select(ValuedGroup.Alone)];

    /// <summary>The groups with more than one rider, each once.</summary>
    public List<ValuedGroup> SharedGroups() =>
        [.. _groupOf.Where((valued, rider) => valued.Group.Size > 1 && valued.Group[0] == rider)];

    public double Saving() => SharedGroups().Sum(group => group.Saving);

    public ref readonly ValuedGroup GroupOf(int rider) => ref _groupOf[rider];

    public bool AreAlone(in Group group)
    {
        foreach (var rider in group.Members)
        {
            if (_groupOf[rider].Group.Size > 1)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The caller must assign anew whoever shared with these riders before.</summary>
    public void Assign(in ValuedGroup valued)
    {
        var group = valued.Group;
        foreach (var rider in group.Members)
        {
            _groupOf[rider] = valued;
        }
    }
}
