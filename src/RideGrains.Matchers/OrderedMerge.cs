using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Merging;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers;

/// <summary>One run of an ordered method. The list of open cabs is kept as one shelf for each size.</summary>
/// <param name="keyOf">Lower for a route nearer the top of the list.</param>
internal sealed class OrderedMerge(GroupScreen screen, Func<Route, double> keyOf)
{
    private readonly MatchingProblem _problem = screen.Problem;
    private readonly StopOrderSearch _orders = new(screen.Problem);
    private readonly SortedGroups<Listed>[] _shelves =
    [
        .. Enumerable.Range(0, screen.Problem.Rules.Capacity + 1).Select(size => new SortedGroups<Listed>(size)),
    ];

    public List<Group> Run(CancellationToken cancellation)
    {
        foreach (var cab in Enumerable.Range(0, _problem.RiderCount).Select(rider => List(Group.Of(rider), 0)).Order())
        {
            _shelves[1].Add(cab);
        }

        var closed = new List<Group>();
        while (_shelves.Where(shelf => shelf.Count > 0).Min(shelf => shelf[0]) is { } top)
        {
            cancellation.ThrowIfCancellationRequested();
            _shelves[top.Group.Size].Remove(top);
            var freeSeats = _problem.Rules.Capacity - _problem.SeatsOf(top.Group);
            if (_shelves.Skip(1).Take(freeSeats).Min(shelf => FirstGainful(top, shelf)) is not { } partner)
            {
                closed.Add(top.Group);
                continue;
            }

            // A full cab is listed too: it finds no partner and is nobody's, so it closes when it reaches the top.
            _shelves[partner.Group.Size].Remove(partner);
            var merged = top.JoinedWith(partner);
            _shelves[merged.Size].Add(List(merged, _orders.SavingOf(merged)));
        }

        return closed;
    }

    private Listed List(Group group, double saving) =>
        new(
            group,
            saving,
            keyOf(group.Size > 1 ? _orders.RouteOf(group) : Route.Alone(_problem.Riders[group[0]], _problem.Rules.Tariff))
        );

    private Listed? FirstGainful(Listed cab, SortedGroups<Listed> shelf)
    {
        Span<float> ceilings = stackalloc float[LaneBuffer.Width];
        for (var start = 0; start < shelf.Count; start += ceilings.Length)
        {
            var count = Math.Min(ceilings.Length, shelf.Count - start);
            shelf.Screen(screen, cab, start, ceilings[..count]);
            for (var index = 0; index < count; index++)
            {
                var other = shelf[start + index];
                if (
                    ceilings[index] > cab.Saving
                    && cab.GainWith(other, _orders.SavingOf(cab.JoinedWith(other), cab.Saving + other.Saving)) > 0
                )
                {
                    return other;
                }
            }
        }

        return null;
    }

    private sealed class Listed(Group group, double saving, double key) : MergingGroup(group, saving), IComparable<Listed>
    {
        private readonly double _key = Comparable(key);

        public int CompareTo(Listed? other) => _key != other!._key ? _key.CompareTo(other._key) : First.CompareTo(other.First);
    }
}
