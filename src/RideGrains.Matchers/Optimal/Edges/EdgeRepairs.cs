using RideGrains.Core.Matching;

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
                var seats = EdgeModel.Sum(
                    model.Riders.Select(rider => model.Problem.Riders[rider].Seats * model.Serves(cab, rider))
                );
                model.Solver.Add(seats <= model.Problem.Rules.Capacity * model.Used[cab]);
            }
        }

        // Visit order: no cycle can be numbered.
        AddClock(model, _ => 1, _ => null);
        if (Array.Exists(model.Problem.Riders, rider => rider.MaxWaitSeconds is not null))
        {
            AddClock(model, edge => edge.Leg.Seconds, rider => rider.MaxWaitSeconds + RideRules.SlackSeconds);
        }

        foreach (var rider in model.Problem.Rules.MaxDetour is null ? [] : model.Riders)
        {
            model.Solver.Add(
                model.Ridden(rider, leg => leg.Seconds) <= model.Problem.Rules.MaxSecondsAboard(model.Problem.Riders[rider])
            );
        }
    }

    /// <summary>A cab enters and leaves each of its own stops at most once, and no other stop at all.</summary>
    private static void LimitDegrees(EdgeModel model, int cab)
    {
        var edges = Array.FindAll(model.Edges, edge => edge.Cab == cab);
        for (var stop = 2 * cab; stop < 2 * model.Problem.RiderCount; stop++)
        {
            var serves = model.Serves(cab, stop / 2);
            model.Solver.Add(EdgeModel.Driving(edges.Where(edge => edge.To == stop)) <= serves);
            model.Solver.Add(EdgeModel.Driving(edges.Where(edge => edge.From == stop)) <= serves);
        }
    }

    /// <summary>Gives each stop a reading that grows along every edge driven (Miller, Tucker and Zemlin's constraints).</summary>
    /// <param name="latest">The limit on the reading at a rider's pickup.</param>
    private static void AddClock(EdgeModel model, Func<Edge, double> step, Func<Rider, double?> latest)
    {
        var end = model.Edges.GroupBy(edge => edge.From).Sum(leaving => leaving.Max(step));
        var readings = model.Solver.MakeNumVarArray(2 * model.Problem.RiderCount, 0, end);
        foreach (var rider in model.Riders)
        {
            readings[2 * rider].SetUb(Math.Min(end, latest(model.Problem.Riders[rider]) ?? end));
        }

        foreach (var way in model.Edges.GroupBy(edge => (edge.From, edge.To)))
        {
            var length = step(way.First());
            model.Solver.Add(readings[way.Key.To] >= readings[way.Key.From] + (length + end) * EdgeModel.Driving(way) - end);
        }
    }
}
