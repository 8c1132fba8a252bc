using System.Runtime.CompilerServices;
using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>A group, the rider who was added to it last, and its saving less its riders' prices. Finds sort best first.</summary>
internal readonly record struct ExtendedGroup(ValuedGroup ValuedGroup, int Added, double Surplus) : IComparable<ExtendedGroup>
{
    public static ExtendedGroup Alone(int rider) => new(ValuedGroup.Alone(rider), rider, 0);

    public int CompareTo(ExtendedGroup other) => other.Surplus.CompareTo(Surplus);
}

/// <summary>Finds the groups whose saving most exceeds their riders' prices, growing them a rider at a time. For one thread.</summary>
/// <param name="mostCandidates">The most cores × riders of a step.</param>
/// <param name="most">How many groups each step returns.</param>
internal sealed class GroupExtender(GroupScreen screen, int mostCandidates, int most)
{
    /// <summary>Where limits make most ceilings unreachable, a step gives up after this many searches for each group wanted.</summary>
    private const int Tries = 4;

    private readonly StopOrderSearch _orders = new(screen.Problem);
    private readonly ScoreRanking _ranking = new(mostCandidates);
    private readonly Shortlist<ExtendedGroup> _best = new(most);

    /// <summary>The best groups that one of the cores forms with one of the riders, best first.</summary>
    /// <param name="floor">The surplus that a group must exceed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ExtendedGroup[] Extend(ReadOnlySpan<ExtendedGroup> cores, ReadOnlySpan<int> riders, double[] prices, double floor)
    {
        Rank(cores, riders, prices);
        _best.Clear();
        for (var tries = 0; tries < Tries * most && _ranking.TryTake(floor, out var index); )
        {
            var (core, rider) = (cores[index / riders.Length].ValuedGroup.Group, riders[index % riders.Length]);
            if (!core.Members.Contains(rider) && core.With(rider) is var group && !IsListed(group))
            {
                tries++;
                var price = ValuedGroup.PriceOf(group, prices);
                if (_orders.SavingOf(group, price + floor) is > StopOrderSearch.Infeasible and var saving)
                {
                    _best.Add(new ExtendedGroup(new ValuedGroup(group, saving), rider, saving - price));
                    floor = _best.Last?.Surplus ?? floor;
                }
            }
        }

        return [.. _best.Items];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(ReadOnlySpan<ExtendedGroup> cores, ReadOnlySpan<int> riders, double[] prices)
    {
        var scores = _ranking.Scores(cores.Length * riders.Length);
        for (var index = 0; index < cores.Length; index++)
        {
            var core = cores[index].ValuedGroup.Group;
            var row = scores.Slice(index * riders.Length, riders.Length);
            screen.Ceilings(core.Members, riders, row);
            var price = ValuedGroup.PriceOf(core, prices);
            for (var other = 0; other < row.Length; other++)
            {
                row[other] -= (float)(price + prices[riders[other]]);
            }
        }

        _ranking.Start();
    }

    /// <summary>Two cores can grow into the same group; one core never does.</summary>
    private bool IsListed(in Group group)
    {
        foreach (ref readonly var find in group.Size > 2 ? _best.Items : [])
        {
            if (find.ValuedGroup.Group == group)
            {
                return true;
            }
        }

        return false;
    }
}
