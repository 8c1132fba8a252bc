using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;
using RideGrains.Core.Travel;

namespace RideGrains.Benchmarks.Matching;

/// <summary>
/// The off-the-shelf baseline: OR-Tools' routing solver, as a pickup-and-delivery problem that minimises driver pay under the
/// seat and wait limits. It knows nothing of discounts or SIR, so each of its cabs then gets its most profitable stop order, and
/// is split up if it gains nothing or breaks a rule.
/// </summary>
internal sealed class RoutingSolver(int seconds) : IMatcher
{
    public const string MethodName = "routing";

    private const double UnitsPerDollar = 1000;

    public string Name => MethodName;

    public Plan Match(Batch batch, CancellationToken cancellation = default)
    {
        var problem = new MatchingProblem(batch);
        var depot = 2 * problem.RiderCount;
        using var nodes = new RoutingIndexManager(depot + 1, problem.RiderCount, depot);
        using var model = new RoutingModel(nodes);
        model.SetArcCostEvaluatorOfAllVehicles(
            model.RegisterTransitMatrix(Table(problem, leg => batch.Rules.Tariff.DrivingPay(leg) * UnitsPerDollar))
        );
        model.SetFixedCostOfAllVehicles((long)(batch.Rules.Tariff.DriverPay(default) * UnitsPerDollar));
        long[] seats = [.. problem.Riders.SelectMany(rider => new long[] { rider.Seats, 0 }), 0];
        model.AddDimension(model.RegisterUnaryTransitVector(seats), 0, batch.Rules.Capacity, true, "seats");
        model.AddDimension(model.RegisterTransitMatrix(Table(problem, leg => leg.Seconds)), 0, 100_000, true, "time");
        for (var rider = 0; rider < problem.RiderCount; rider++)
        {
            var pickup = nodes.NodeToIndex(StopNumber.Pickup(rider));
            var dropoff = nodes.NodeToIndex(StopNumber.Dropoff(rider));
            model.AddPickupAndDelivery(pickup, dropoff);
            model.solver().Add(model.solver().MakeEquality(model.VehicleVar(pickup), model.VehicleVar(dropoff)));
            model.GetMutableDimension("time").CumulVar(pickup).SetMax((long)(problem.Riders[rider].MaxWaitSeconds ?? 100_000));
        }

        var search = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        search.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.ParallelCheapestInsertion;
        search.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        search.TimeLimit = new Duration { Seconds = seconds };
        var solution = model.SolveWithParameters(search)
            ?? throw new InvalidOperationException("The routing solver found no plan in time.");
        var orders = new StopOrderSearch(problem);
        return problem.ToPlan(
            Enumerable
                .Range(0, problem.RiderCount)
                .GroupBy(rider => solution.Value(model.VehicleVar(nodes.NodeToIndex(2 * rider))))
                .Select(cab => Group.Of([.. cab]))
                .Where(group => orders.SavingOf(group, 0) > 0)
        );
    }

    /// <summary>A row for each <see cref="StopNumber"/>, then one for a depot that costs nothing to leave or reach.</summary>
    private static long[][] Table(MatchingProblem problem, Func<Leg, double> weight)
    {
        Place[] stops = [.. problem.Riders.SelectMany(rider => new[] { rider.Pickup, rider.Dropoff })];
        long[] RowOf(Place origin) =>
            [.. stops.Select(stop => (long)Math.Ceiling(weight(problem.Batch.Travel.Between(origin, stop)))), 0];
        return [.. stops.Select(RowOf), new long[stops.Length + 1]];
    }
}
