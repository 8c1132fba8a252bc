using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;
using RideGrains.Matchers.Optimal.Edges;

namespace RideGrains.Matchers.Optimal;

/// <summary>The paper's integer program, repaired. It is here to be compared with; <see cref="ExactMatcher"/> is far faster.</summary>
/// <param name="chain">Seats limit the riders aboard at once, so a cab may serve more riders than it has seats.</param>
public sealed class IlpMatcher(TimeSpan timeLimit, bool chain = false) : IMatcher
{
    /// <summary>The program grows with the fourth power of the riders; past this a minute yields no useful bound.</summary>
    public const int MostRiders = 12;

    public const string MethodName = "ilp";

    public string Name => MethodName;

    public Plan Match(Batch batch, CancellationToken cancellation = default)
    {
        var problem = new MatchingProblem(batch);
        problem.RequireAtMost(MostRiders, Name, ExactMatcher.Takes(problem) ? "exact" : "improve");
        if (batch.Rules.Sir is not null)
        {
            throw new BadInputException(
                "'ilp' cannot express SIR, whose stages depend on the order of pickups. Use 'exact', or --sir-gamma none."
            );
        }

        using var deadline = new Deadline(timeLimit, cancellation);
        Route[] unshared = [.. batch.Riders.Except(problem.Riders).Select(rider => Route.Alone(rider, batch.Rules.Tariff))];
        using var model = new EdgeModel(problem);
        EdgeRepairs.Add(model, chain);
        var outcome = deadline.Solve(model.Solver);
        cancellation.ThrowIfCancellationRequested();
        var found =
            outcome == Solved.Nothing
                ? null
                : new Plan([.. Routes(model).Concat(unshared).OrderBy(FirstId, StringComparer.Ordinal)]);
        if (found is not null && outcome == Solved.Optimum)
        {
            return found with { Optimal = true, UpperBound = found.Profit };
        }

        // Out of time. No plan earns more than its fares.
        var greedy = new GreedyMatcher().Match(batch, cancellation);
        var bound = Math.Min(
            problem.Terms.Sum(terms => terms.FareCeiling),
            found is null ? double.MaxValue : model.Solver.Objective().BestBound()
        );
        return (found?.Profit > greedy.Profit ? found : greedy) with { UpperBound = bound + unshared.Sum(route => route.Profit) };
    }

    private static string FirstId(Route route) => route.Riders.Select(rider => rider.Id).Order(StringComparer.Ordinal).First();

    private static IEnumerable<Route> Routes(EdgeModel model)
    {
        var next = model.Edges.Where(edge => edge.Driven.SolutionValue() > 0.5).ToDictionary(edge => edge.From, edge => edge.To);
        foreach (var first in next.Keys.Except(next.Values))
        {
            List<int> stops = [first];
            while (next.TryGetValue(stops[^1], out var stop))
            {
                stops.Add(stop);
            }

            yield return Route.Along(model.Problem.Batch, model.Problem.Riders, [.. stops]);
        }
    }
}
