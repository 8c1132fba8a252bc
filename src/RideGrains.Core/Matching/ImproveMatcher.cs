using RideGrains.Core.Matching.Exchanges;
using RideGrains.Core.Matching.Merging;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching;

/// <summary>Greedy, then exchanges between cabs. Never worse than greedy, and the same on every run.</summary>
/// <param name="effort">The work to spend on each rider.</param>
public sealed class ImproveMatcher(int effort = ImproveMatcher.FullEffort) : IMatcher
{
    public const int FullEffort = 20;
    public const int RoundEffort = 1;

    public string Name => "improve";

    public Plan Match(Batch batch, CancellationToken cancellation = default)
    {
        var roster = new Roster(batch);
        using var screen = new GroupScreen(roster, cancellation);
        var (seating, orders) = (new Seating(roster.Count), new StopOrderSearch(roster));
        foreach (var cab in GreedyMerge.Run(screen, cancellation))
        {
            seating.Seat(cab.Group, cab.Saving);
        }

        var neighbours = Neighbours.Of(screen, 6, cancellation);
        for (var step = 0; step < effort * roster.Count; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var neighbour in neighbours[step % roster.Count])
            {
                Exchange(step % roster.Count, neighbour);
            }
        }

        return roster.ToPlan(seating.Groups);

        void Exchange(int rider, int neighbour)
        {
            var (home, away) = (seating.CabOf(rider), seating.CabOf(neighbour));
            for (var seat = 0; home.Group != away.Group && seat <= away.Group.Size && seat < roster.Rules.Capacity; seat++)
            {
                var left = seat < away.Group.Size ? home.Group.Without(rider).With(away.Group[seat]) : home.Group.Without(rider);
                var joined = (seat < away.Group.Size ? away.Group.Without(away.Group[seat]) : away.Group).With(rider);
                var leftSaving = orders.SavingOf(left, -1);
                if (leftSaving > -1
                    && orders.SavingOf(joined, home.Saving + away.Saving - leftSaving + StopOrderSearch.Margin) is > StopOrderSearch.Infeasible and var saving)
                {
                    seating.Seat(left, leftSaving);
                    seating.Seat(joined, saving);
                    return;
                }
            }
        }
    }
}
