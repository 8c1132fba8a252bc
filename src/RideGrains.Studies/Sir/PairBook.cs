using System.Runtime.InteropServices;
using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;
using RideGrains.Matchers;
using RideGrains.Matchers.Pairing;

namespace RideGrains.Studies.Sir;

/// <summary>
/// What each rider and each pair of a batch would earn. A pair's gain does not depend on who else pools, so the routes are
/// searched once, and each of thousands of markets costs only a maximum-weight matching. For one thread.
/// </summary>
internal sealed class PairBook
{
    private readonly double[] _private,
        _unmatched;
    private readonly WeightedEdge[] _pairs;
    private readonly List<WeightedEdge> _open = [];

    public PairBook(Batch batch, CancellationToken cancellation)
    {
        var problem = new MatchingProblem(batch);
        _private = [.. batch.Riders.Select(rider => Route.Alone(rider with { Pool = false }, batch.Rules.Tariff).Profit)];
        _unmatched = [.. batch.Riders.Select(rider => Route.Alone(rider, batch.Rules.Tariff).Profit)];

        var places = batch.Riders.Index().ToDictionary(rider => rider.Item.Id, rider => rider.Index);
        _pairs =
        [
            .. PairsMatcher
                .GainfulPairs(problem, cancellation)
                .Select(pair => pair with { A = places[problem.Riders[pair.A].Id], B = places[problem.Riders[pair.B].Id] }),
        ];
    }

    /// <summary>The best profit when these riders pool and the other customers ride privately. Both follow the batch's order.</summary>
    public double Profit(bool[] customers, bool[] pooling)
    {
        var (profit, count, vertices) = (0.0, 0, new int[pooling.Length]);
        for (var rider = 0; rider < pooling.Length; rider++)
        {
            profit +=
                pooling[rider] ? _unmatched[rider]
                : customers[rider] ? _private[rider]
                : 0;
            vertices[rider] = pooling[rider] ? count++ : -1;
        }

        _open.Clear();
        foreach (var (a, b, weight) in _pairs)
        {
            if (pooling[a] && pooling[b])
            {
                _open.Add(new WeightedEdge(vertices[a], vertices[b], weight));
            }
        }

        var mates = WeightedMatching.Solve(count, CollectionsMarshal.AsSpan(_open));
        return profit + _open.Sum(pair => mates[pair.A] == pair.B ? pair.Weight : 0) / PairsMatcher.WeightPerDollar;
    }
}
