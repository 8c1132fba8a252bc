using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;
using RideGrains.Matchers.Optimal.Edges;

namespace RideGrains.Matchers.Optimal;

/// <summary>The paper's integer program, repaired. It is here for comparison; <see cref="ExactMatcher"/> is far faster.</summary>
/// <param name="chain">Seats limit the riders aboard at once, so a cab may serve more riders than it has seats.</param>
internal sealed class IlpMatcher(TimeSpan timeLimit, bool chain = false) : IMatcher
{
    /// <summary>The program grows with the fourth power of the riders; past this a minute yields no useful bound.</summary>
    public const int MostRiders = 12;

    public string Name => MatcherCatalog.Ilp;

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
        if (outcome == SolverOutcome.Optimal)
        {
            var optimum = SolutionOf(model, unshared);
            return optimum with { Optimal = true, UpperBound = optimum.Profit };
        }

        // Out of time. Greedy's plan stands unless the solver has a better one, and no plan earns more than its fares.
        var best = new GreedyMatcher().Match(batch, cancellation);
        var bound = problem.Terms.Sum(terms => terms.FareCeiling);
        if (outcome == SolverOutcome.Feasible)
        {
            var found = SolutionOf(model, unshared);
            best = found.Profit > best.Profit ? found : best;
            bound = Math.Min(bound, model.Solver.Objective().BestBound());
        }

        return best with
        {
            UpperBound = bound + unshared.Sum(route => route.Profit),
        };
    }

    private static Plan SolutionOf(EdgeModel model, Route[] unshared)
    {
        var routes = SolvedRoutes(model).Concat(unshared);
        return new Plan([.. routes.OrderBy(FirstId, StringComparer.Ordinal)]);
    }

    private static string FirstId(Route route) => route.Riders.Select(rider => rider.Id).Order(StringComparer.Ordinal).First();

    private static IEnumerable<Route> SolvedRoutes(EdgeModel model)
    {
        var driven = model.Edges.Where(edge => edge.Driven.SolutionValue() > 0.5);
        var nextStop = driven.ToDictionary(edge => edge.From, edge => edge.To);
        foreach (var first in nextStop.Keys.Except(nextStop.Values))
        {
            List<int> stops = [first];
            while (nextStop.TryGetValue(stops[^1], out var stop))
            {
                stops.Add(stop);
            }

            yield return Route.Along(model.Problem.Batch, model.Problem.Riders, [.. stops]);
        }
    }
}
