using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Merging;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers;

/// <summary>An ordered method on one batch. The list of open groups is kept as one sorted list for each size.</summary>
/// <param name="keyOf">Lower for a route nearer the top of the list.</param>
internal sealed class OrderedMerge(GroupScreen screen, Func<Route, double> keyOf)
{
    private readonly MatchingProblem _problem = screen.Problem;
    private readonly StopOrderSearch _orders = new(screen.Problem);
    private readonly SortedGroups<ListedGroup>[] _openBySize =
    [
        .. Enumerable.Range(0, screen.Problem.Rules.Capacity + 1).Select(size => new SortedGroups<ListedGroup>(size)),
    ];

    public List<Group> Run(CancellationToken cancellation)
    {
        var singles = Enumerable.Range(0, _problem.RiderCount).Select(rider => ToListed(Group.Of(rider), saving: 0));
        foreach (var single in singles.Order())
        {
            _openBySize[1].Add(single);
        }

        var closed = new List<Group>();
        while (TopOfList() is { } top)
        {
            cancellation.ThrowIfCancellationRequested();
            _openBySize[top.Group.Size].Remove(top);
            var partner = FirstGainfulPartner(top);
            if (partner is null)
            {
                closed.Add(top.Group);
                continue;
            }

            // A full group is listed too: it finds no partner and is nobody's, so it closes when it reaches the top.
            _openBySize[partner.Group.Size].Remove(partner);
            var merged = top.JoinedWith(partner);
            _openBySize[merged.Size].Add(ToListed(merged, _orders.SavingOf(merged)));
        }

        return closed;
    }

    private ListedGroup ToListed(Group group, double saving)
    {
        var route = group.Size > 1 ? _orders.RouteOf(group) : Route.Alone(_problem.Riders[group[0]], _problem.Rules.Tariff);
        return new ListedGroup(group, saving, keyOf(route));
    }

    private ListedGroup? TopOfList() => _openBySize.Where(groups => groups.Count > 0).Min(groups => groups[0]);

    private ListedGroup? FirstGainfulPartner(ListedGroup group)
    {
        var sizesThatFit = _openBySize.Skip(1).Take(_problem.FreeSeatsOf(group.Group));
        return sizesThatFit.Min(partners => FirstGainfulAmong(partners, group));
    }

    private ListedGroup? FirstGainfulAmong(SortedGroups<ListedGroup> partners, ListedGroup group)
    {
        Span<float> ceilings = stackalloc float[LaneBuffer.Width];
        for (var start = 0; start < partners.Count; start += ceilings.Length)
        {
            var count = Math.Min(ceilings.Length, partners.Count - start);
            partners.Screen(screen, group, start, ceilings[..count]);
            for (var index = 0; index < count; index++)
            {
                if (ceilings[index] > group.Saving && Gains(group, partners[start + index]))
                {
                    return partners[start + index];
                }
            }
        }

        return null;
    }

    private bool Gains(ListedGroup group, ListedGroup partner)
    {
        var saving = _orders.SavingOf(group.JoinedWith(partner), floor: group.Saving + partner.Saving);
        return group.GainWith(partner, saving) > 0;
    }

    private sealed class ListedGroup(Group group, double saving, double key)
        : MergingGroup(group, saving),
            IComparable<ListedGroup>
    {
        private readonly double _key = Comparable(key);

        public int CompareTo(ListedGroup? other) =>
            _key != other!._key ? _key.CompareTo(other._key) : FirstRider.CompareTo(other.FirstRider);
    }
}
