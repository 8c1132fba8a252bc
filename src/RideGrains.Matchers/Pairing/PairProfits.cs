using System.Runtime.InteropServices;
using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers.Pairing;

/// <summary>
/// The profit of the <c>pairs</c> method for any choice of who pools in one batch. A pair's saving does not depend on who else
/// pools, so the routes are searched once, and each choice costs only a maximum-weight matching. For one thread.
/// </summary>
public sealed class PairProfits
{
    // Riders are numbered as in the batch.
    private readonly double[] _privateProfits;
    private readonly double[] _unmatchedProfits;
    private readonly WeightedEdge[] _pairs;
    private readonly List<WeightedEdge> _poolingPairs = [];

    public PairProfits(Batch batch, CancellationToken cancellation)
    {
        var tariff = batch.Rules.Tariff;
        _privateProfits = [.. batch.Riders.Select(rider => Route.Alone(rider with { Pool = false }, tariff).Profit)];
        _unmatchedProfits = [.. batch.Riders.Select(rider => Route.Alone(rider, tariff).Profit)];

        var problem = new MatchingProblem(batch);
        var indexById = batch.Riders.Index().ToDictionary(rider => rider.Item.Id, rider => rider.Index);
        var indexInBatch = Array.ConvertAll(problem.Riders, rider => indexById[rider.Id]);
        var pairs = GainfulPairs.Of(problem, cancellation);
        _pairs = [.. pairs.Select(pair => new WeightedEdge(indexInBatch[pair.A], indexInBatch[pair.B], pair.Weight))];
    }

    /// <summary>The best profit when these riders pool, the other customers ride privately, and the rest stay away.</summary>
    /// <param name="customers">One for each rider, in the batch's order, as is <paramref name="pooling"/>.</param>
    public double Profit(bool[] customers, bool[] pooling)
    {
        var profitAlone = 0.0;
        var vertexOf = new int[pooling.Length];
        var vertices = 0;
        for (var rider = 0; rider < pooling.Length; rider++)
        {
            if (pooling[rider])
            {
                profitAlone += _unmatchedProfits[rider];
                vertexOf[rider] = vertices++;
            }
            else if (customers[rider])
            {
                profitAlone += _privateProfits[rider];
            }
        }

        _poolingPairs.Clear();
        foreach (var (a, b, weight) in _pairs)
        {
            if (pooling[a] && pooling[b])
            {
                _poolingPairs.Add(new WeightedEdge(vertexOf[a], vertexOf[b], weight));
            }
        }

        var mates = WeightedMatching.Solve(vertices, CollectionsMarshal.AsSpan(_poolingPairs));
        var matchedWeight = _poolingPairs.Sum(pair => mates[pair.A] == pair.B ? pair.Weight : 0);
        return profitAlone + matchedWeight / GainfulPairs.WeightPerDollar;
    }
}
