using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Merging;

namespace RideGrains.Testing.Matching;

/// <summary>A cab of a plain method.</summary>
/// <param name="Members">Ascending indices into the batch.</param>
public sealed record PlainCab(int[] Members, double Profit, int[] Order);

/// <summary>The plain twins of the matching methods: every pair of cabs and every stop order, on one thread.</summary>
public sealed class PlainMethods(Batch batch)
{
    private readonly PlainRoutes _routes = new(batch);
    private readonly Rider[] _riders = new Rider[RideRules.MaxCapacity];

    public List<PlainCab> Greedy()
    {
        var (cabs, heap) = (new List<PlainCab?>(), new PriorityQueue<(int, int), (double, int, int)>());
        Singles().ForEach(Open);
        while (heap.TryDequeue(out var merge, out _))
        {
            if ((cabs[merge.Item1], cabs[merge.Item2]) is ({ } a, { } b))
            {
                cabs[merge.Item1] = cabs[merge.Item2] = null;
                Open(Merged(a, b));
            }
        }

        return [.. cabs.OfType<PlainCab>()];

        void Open(PlainCab cab)
        {
            for (var index = 0; index < cabs.Count; index++)
            {
                if (cabs[index] is { } other && Gain(cab, other) is > 0 and var gain)
                {
                    var (mine, theirs) = (cab.Members[0], other.Members[0]);
                    heap.Enqueue((index, cabs.Count), (-gain, Math.Min(mine, theirs), Math.Max(mine, theirs)));
                }
            }

            cabs.Add(cab);
        }
    }

    /// <param name="keyOf">Lower for a cab nearer the top of the list.</param>
    public List<PlainCab> Ordered(Func<PlainCab, double> keyOf)
    {
        var (open, closed) = (Singles(), new List<PlainCab>());
        while (open.OrderBy(cab => (MergingGroup.Comparable(keyOf(cab)), cab.Members[0])).ToList() is [var top, .. var rest])
        {
            open = rest;
            if (open.Find(other => Gain(top, other) > 0) is { } partner)
            {
                open.Remove(partner);
                open.Add(Merged(top, partner));
            }
            else
            {
                closed.Add(top);
            }
        }

        return closed;
    }

    /// <summary>The greatest profit of any split of a small batch into cabs of at most this many riders.</summary>
    public double Optimum(int mostRiders = RideRules.MaxCapacity)
    {
        var count = batch.Riders.Count;
        var best = new double[1 << count];
        for (var set = 1; set < best.Length; set++)
        {
            Rider[] riders = [.. batch.Riders.Where((_, index) => (set >> index & 1) == 1)];
            best[set] = riders is [var alone]
                ? Solo(alone)
                : (riders.Length <= mostRiders ? _routes.Best(riders)?.Profit : null) ?? double.NegativeInfinity;
            for (var part = set - 1 & set; part > 0; part = part - 1 & set)
            {
                best[set] = Math.Max(best[set], best[part] + best[set ^ part]);
            }
        }

        return best[^1];
    }

    public IEnumerable<Stop> StopsOf(PlainCab cab) =>
        cab.Order.Select(stop => new Stop(batch.Riders[cab.Members[stop / 2]].Id, (StopKind)(stop % 2)));

    public double Solo(Rider rider) => rider.StandingAfter(rider.Direct).Fare - batch.Rules.Tariff.DriverPay(rider.Direct);

    private List<PlainCab> Singles() => [.. batch.Riders.Select((rider, index) => new PlainCab([index], Solo(rider), [0, 1]))];

    private double Gain(PlainCab a, PlainCab b) =>
        Best(a, b) is { } best ? MergingGroup.Comparable(best.Profit - a.Profit - b.Profit) : 0;

    private PlainCab Merged(PlainCab a, PlainCab b)
    {
        var (profit, order) = Best(a, b)!.Value;
        return new PlainCab([.. a.Members.Concat(b.Members).Order()], profit, order);
    }

    private (double Profit, int[] Order)? Best(PlainCab a, PlainCab b)
    {
        var size = a.Members.Length + b.Members.Length;
        if (size > batch.Rules.Capacity)
        {
            return null;
        }

        for (int i = 0, j = 0; i + j < size; )
        {
            var fromFirst = j == b.Members.Length || (i < a.Members.Length && a.Members[i] < b.Members[j]);
            _riders[i + j] = batch.Riders[fromFirst ? a.Members[i++] : b.Members[j++]];
        }

        return _routes.Best(_riders.AsSpan(0, size));
    }
}
