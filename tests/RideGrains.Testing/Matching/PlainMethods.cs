using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Merging;
using RideGrains.Core.Matching.Search;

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
        // A cab that has merged leaves a null.
        var cabs = new List<PlainCab?>();
        var heap = new PriorityQueue<(int Earlier, int Later), (double, int, int)>();
        Singles().ForEach(Open);
        while (heap.TryDequeue(out var merge, out _))
        {
            if (cabs[merge.Earlier] is { } earlier && cabs[merge.Later] is { } later)
            {
                cabs[merge.Earlier] = null;
                cabs[merge.Later] = null;
                Open(Merged(earlier, later));
            }
        }

        return [.. cabs.OfType<PlainCab>()];

        void Open(PlainCab cab)
        {
            for (var index = 0; index < cabs.Count; index++)
            {
                if (cabs[index] is not { } other)
                {
                    continue;
                }

                var gain = Gain(cab, other);
                if (gain > 0)
                {
                    var lowerId = Math.Min(cab.Members[0], other.Members[0]);
                    var higherId = Math.Max(cab.Members[0], other.Members[0]);
                    heap.Enqueue((index, cabs.Count), (-gain, lowerId, higherId));
                }
            }

            cabs.Add(cab);
        }
    }

    /// <param name="keyOf">Lower for a cab nearer the top of the list.</param>
    public List<PlainCab> Ordered(Func<PlainCab, double> keyOf)
    {
        var open = Singles();
        var closed = new List<PlainCab>();
        while (open.Count > 0)
        {
            open = [.. open.OrderBy(cab => (MergingGroup.Comparable(keyOf(cab)), cab.Members[0]))];
            var top = open[0];
            open.RemoveAt(0);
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
            best[set] = riders.Length <= mostRiders ? ProfitInOneCab(riders) : double.NegativeInfinity;
            for (var part = (set - 1) & set; part > 0; part = (part - 1) & set)
            {
                best[set] = Math.Max(best[set], best[part] + best[set ^ part]);
            }
        }

        return best[^1];
    }

    public IEnumerable<Stop> StopsOf(PlainCab cab) =>
        cab.Order.Select(stop => new Stop(batch.Riders[cab.Members[StopNumber.RiderOf(stop)]].Id, StopNumber.KindOf(stop)));

    public double Solo(Rider rider) => rider.StandingAfter(rider.Direct).Fare - batch.Rules.Tariff.DriverPay(rider.Direct);

    private double ProfitInOneCab(Rider[] riders) =>
        riders.Length == 1 ? Solo(riders[0]) : _routes.Best(riders)?.Profit ?? double.NegativeInfinity;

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

        var i = 0;
        var j = 0;
        while (i + j < size)
        {
            var fromFirst = j == b.Members.Length || (i < a.Members.Length && a.Members[i] < b.Members[j]);
            _riders[i + j] = batch.Riders[fromFirst ? a.Members[i++] : b.Members[j++]];
        }

        return _routes.Best(_riders.AsSpan(0, size));
    }
}
