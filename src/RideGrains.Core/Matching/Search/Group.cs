using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace RideGrains.Core.Matching.Search;

/// <summary>The riders of one cab, as ascending indices into a <see cref="MatchingProblem"/>. The default is empty.</summary>
internal readonly record struct Group
{
    private readonly Slots _members;

    private Group(Slots members, int size)
    {
        _members = members;
        Size = size;
    }

    public int Size { get; }

    [UnscopedRef]
    public ReadOnlySpan<int> Members => ((ReadOnlySpan<int>)_members)[..Size];

    public int this[int position] => _members[position];

    public static Group Of(params ReadOnlySpan<int> riders) => default(Group).With(riders);

    public Group With(params ReadOnlySpan<int> riders)
    {
        var members = _members;
        var size = Size;
        foreach (var rider in riders)
        {
            var position = size++;
            for (; position > 0 && members[position - 1] > rider; position--)
            {
                members[position] = members[position - 1];
            }

            members[position] = rider;
        }

        return new Group(members, size);
    }

    public Group Without(int rider)
    {
        var members = default(Slots);
        var size = 0;
        foreach (var member in Members)
        {
            if (member != rider)
            {
                members[size++] = member;
            }
        }

        return new Group(members, size);
    }

    public bool Equals(Group other) => Members.SequenceEqual(other.Members);

    public override int GetHashCode() => HashCode.Combine(Size, this[0], this[1], this[2], this[3], this[4], this[5]);

    public override string ToString() => string.Join('+', Members.ToArray());

    [InlineArray(RideRules.MaxCapacity)]
    private struct Slots
    {
        private int _first;
    }
}
