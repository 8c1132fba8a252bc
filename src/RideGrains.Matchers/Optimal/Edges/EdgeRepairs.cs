using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Matchers.Optimal.Edges;

/// <summary>What the printed program lacks: that a cab drives one path, and the limits on seats, wait and detour.</summary>
internal static class EdgeRepairs
{
    /// <param name="chain">True keeps the printed limit on seats, which counts the riders aboard at once.</param>
    public static void Add(EdgeModel model, bool chain)
    {
        foreach (var cab in model.Riders)
        {
            LimitDegrees(model, cab);
            model.Solver.Add(model.Used[cab] == model.Serves(cab, cab));
            if (!chain)
            {
                LimitSeatsServed(model, cab);
            }
        }

        // Visit order: no cycle can be numbered.
        AddReadings(model, step: _ => 1, limitAtPickup: _ => null);
        if (Array.Exists(model.Problem.Riders, rider => rider.MaxWaitSeconds is not null))
        {
            AddReadings(model, edge => edge.Leg.Seconds, rider => rider.MaxWaitSeconds + RideRules.SlackSeconds);
        }

        if (model.Problem.Rules.MaxDetour is not null)
        {
            LimitDetours(model);
        }
    }

    private static void LimitSeatsServed(EdgeModel model, int cab)
    {
        var seats = model.Riders.Select(rider => model.Problem.Riders[rider].Seats * model.Serves(cab, rider));
        model.Solver.Add(EdgeModel.Sum(seats) <= model.Problem.Rules.Capacity * model.Used[cab]);
    }

    private static void LimitDetours(EdgeModel model)
    {
        foreach (var rider in model.Riders)
        {
            var mostSeconds = model.Problem.Rules.MaxSecondsAboard(model.Problem.Riders[rider]);
            model.Solver.Add(model.Ridden(rider, leg => leg.Seconds) <= mostSeconds);
        }
    }

    /// <summary>A cab enters and leaves each of its own stops at most once, and no other stop at all.</summary>
    private static void LimitDegrees(EdgeModel model, int cab)
    {
        var edges = Array.FindAll(model.Edges, edge => edge.Cab == cab);
        foreach (var stop in model.StopsOpenTo(cab))
        {
            var serves = model.Serves(cab, StopNumber.RiderOf(stop));
            model.Solver.Add(EdgeModel.Driving(edges.Where(edge => edge.To == stop)) <= serves);
            model.Solver.Add(EdgeModel.Driving(edges.Where(edge => edge.From == stop)) <= serves);
        }
    }

    /// <summary>Gives each stop a reading that grows along every edge driven (Miller, Tucker and Zemlin's constraints).</summary>
    /// <param name="limitAtPickup">The limit on the reading at a rider's pickup.</param>
    private static void AddReadings(EdgeModel model, Func<CabEdge, double> step, Func<Rider, double?> limitAtPickup)
    {
        var highest = model.Edges.GroupBy(edge => edge.From).Sum(leaving => leaving.Max(step));
        var readings = model.Solver.MakeNumVarArray(2 * model.Problem.RiderCount, 0, highest);
        foreach (var rider in model.Riders)
        {
            var limit = limitAtPickup(model.Problem.Riders[rider]) ?? highest;
            readings[StopNumber.Pickup(rider)].SetUb(Math.Min(highest, limit));
        }

        foreach (var edgesOfAllCabs in model.Edges.GroupBy(edge => (edge.From, edge.To)))
        {
            // Where no cab drives, the highest reading is taken off, so that the constraint always holds.
            var (from, to) = edgesOfAllCabs.Key;
            var length = step(edgesOfAllCabs.First());
            var driven = EdgeModel.Driving(edgesOfAllCabs);
            model.Solver.Add(readings[to] >= readings[from] + (length + highest) * driven - highest);
        }
    }
}
