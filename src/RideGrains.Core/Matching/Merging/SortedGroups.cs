using System.Runtime.InteropServices;
using RideGrains.Core.Matching.Screening;

namespace RideGrains.Core.Matching.Merging;

/// <summary>Groups of one size in their sort order, with their riders also in one flat list for the screen.</summary>
internal sealed class SortedGroups<TGroup>(int size)
    where TGroup : MergingGroup, IComparable<TGroup>
{
    private readonly List<TGroup> _groups = [];
    private readonly List<int> _riders = [];

    public int Count => _groups.Count;

    public TGroup this[int index] => _groups[index];

    /// <summary>How many of the groups come before this one, which need not be among them.</summary>
    public int CountBefore(TGroup group)
    {
        var index = CollectionsMarshal.AsSpan(_groups).BinarySearch(group);
        return index < 0 ? ~index : index;
    }

    public void Add(TGroup group)
    {
        var index = CountBefore(group);
        var riders = group.Group;
        _groups.Insert(index, group);
        _riders.InsertRange(index * size, riders.Members);
    }

    public void Remove(TGroup group)
    {
        var index = CountBefore(group);
        _groups.RemoveAt(index);
        _riders.RemoveRange(index * size, size);
    }

    /// <summary>For each group from the start on, a ceiling on what it would save beyond now if another joined it.</summary>
    public void Screen(GroupScreen screen, MergingGroup joining, int start, Span<float> ceilings)
    {
        var core = joining.Group;
        var candidates = CollectionsMarshal.AsSpan(_riders).Slice(start * size, ceilings.Length * size);
        screen.Ceilings(core.Members, candidates, ceilings);

        // A single rider saves nothing yet.
        if (size > 1)
        {
            for (var index = 0; index < ceilings.Length; index++)
            {
                ceilings[index] = float.BitIncrement((float)(ceilings[index] - _groups[start + index].Saving));
            }
        }
    }
}
