using System.Runtime.InteropServices;
using RideGrains.Core.Matching.Screening;

namespace RideGrains.Core.Matching.Merging;

/// <summary>The open cabs of one size in a fixed order, with their riders laid flat for the screen.</summary>
internal sealed class SortedGroups<TCab>(int size)
    where TCab : MergingGroup, IComparable<TCab>
{
    private readonly List<TCab> _cabs = [];
    private readonly List<int> _riders = [];

    public int Count => _cabs.Count;

    public TCab this[int index] => _cabs[index];

    /// <summary>How many of the cabs come before this one, which need not be on the shelf.</summary>
    public int CountBefore(TCab cab) =>
        CollectionsMarshal.AsSpan(_cabs).BinarySearch(cab) is var index && index < 0 ? ~index : index;

    public void Add(TCab cab)
    {
        var (index, group) = (CountBefore(cab), cab.Group);
        _cabs.Insert(index, cab);
        _riders.InsertRange(index * size, group.Members);
    }

    public void Remove(TCab cab)
    {
        var index = CountBefore(cab);
        _cabs.RemoveAt(index);
        _riders.RemoveRange(index * size, size);
    }

    /// <summary>Ceilings on what a cab and each of a run of these cabs would save beyond the latter's own saving.</summary>
    public void Screen(GroupScreen screen, MergingGroup cab, int start, Span<float> ceilings)
    {
        var core = cab.Group;
        screen.Ceilings(core.Members, CollectionsMarshal.AsSpan(_riders).Slice(start * size, ceilings.Length * size), ceilings);
        for (var index = 0; size > 1 && index < ceilings.Length; index++)
        {
            ceilings[index] = float.BitIncrement((float)(ceilings[index] - _cabs[start + index].Saving));
        }
    }
}
