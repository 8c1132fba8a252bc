using Google.OrTools.LinearSolver;
using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;
using RideGrains.Core.Travel;

namespace RideGrains.Matchers.Optimal.Edges;

/// <summary>One cab's way from a stop to another. Stop 2i is rider i's pickup, and stop 2i + 1 the drop-off.</summary>
/// <param name="Driven">The paper's y.</param>
/// <param name="Riding">The paper's x, by rider. It leaves out those that constraints (v) and (vi) set to 0.</param>
internal sealed record Edge(int Cab, int From, int To, Leg Leg, Variable Driven, Dictionary<int, Variable> Riding);

/// <summary>
/// The integer program of the paper's section 3.1, with its constraints' numbers. It still admits routes that no cab can drive:
/// see <see cref="EdgeRepairs"/>. Cab j carries only riders from j on, which spares the solver most plans' mirror images.
/// </summary>
internal sealed class EdgeModel : IDisposable
{
    public EdgeModel(MatchingProblem problem)
    {
        Problem = problem;
        Used = Solver.MakeBoolVarArray(problem.RiderCount);
        Edges = [.. Riders.SelectMany(EdgesOf)];
        foreach (var cab in Riders)
        {
            ConstrainCab(cab);
        }

        foreach (var rider in Riders)
        {
            ConstrainRider(rider);
        }

        Solver.Maximize(Sum(Riders.Select(Fare)) - DriverPay());
    }

    public Solver Solver { get; } = Solver.CreateSolver("SCIP");

    public MatchingProblem Problem { get; }

    /// <summary>The paper's z, by cab.</summary>
    public Variable[] Used { get; }

    public Edge[] Edges { get; }

    /// <summary>Also the numbers of the cabs.</summary>
    public IEnumerable<int> Riders => Enumerable.Range(0, Problem.RiderCount);

    public static LinearExpr Sum(IEnumerable<LinearExpr> terms) => terms.ToArray().Sum();

    public static LinearExpr Driving(IEnumerable<Edge> edges) => edges.Select(edge => edge.Driven).ToArray().Sum();

    /// <summary>1 when the cab picks the rider up.</summary>
    public LinearExpr Serves(int cab, int rider) => Riding(rider, edge => edge.Cab == cab && edge.From == 2 * rider);

    /// <summary>The rider's edges added up, each at its weight.</summary>
    public LinearExpr Ridden(int rider, Func<Leg, double> weight) =>
        Sum(Edges.Where(edge => edge.Riding.ContainsKey(rider)).Select(edge => weight(edge.Leg) * edge.Riding[rider]));

    public void Dispose() => Solver.Dispose();

    private LinearExpr Riding(int rider, Func<Edge, bool> where) =>
        Edges.Where(edge => where(edge) && edge.Riding.ContainsKey(rider)).Select(edge => edge.Riding[rider]).ToArray().Sum();

    private Place PlaceOf(int stop) => Problem.Riders[stop / 2].PlaceOf((StopKind)(stop % 2));

    private IEnumerable<Edge> EdgesOf(int cab) =>
        from origin in Enumerable.Range(2 * cab, 2 * (Problem.RiderCount - cab))
        from destination in Enumerable.Range(2 * cab, 2 * (Problem.RiderCount - cab))
        let leg = Problem.Batch.Travel.Between(PlaceOf(origin), PlaceOf(destination))
        where origin != destination && leg.IsReachable()
        let riders = Riders.Skip(cab).Where(rider => destination != 2 * rider && origin != 2 * rider + 1)
        select new Edge(
            cab,
            origin,
            destination,
            leg,
            Solver.MakeBoolVar(""),
            riders.ToDictionary(rider => rider, _ => Solver.MakeBoolVar(""))
        );

    private void ConstrainCab(int cab)
    {
        var edges = Array.FindAll(Edges, edge => edge.Cab == cab);
        foreach (var edge in edges)
        {
            foreach (var riding in edge.Riding.Values)
            {
                Solver.Add(edge.Driven >= riding); // (i)
            }

            Solver.Add(edge.Driven <= edge.Riding.Values.ToArray().Sum()); // (i)
            Solver.Add(Used[cab] >= edge.Driven); // (ii)
            Solver.Add(
                Sum(edge.Riding.Select(x => Problem.Riders[x.Key].Seats * x.Value)) <= Problem.Rules.Capacity * edge.Driven
            ); // (viii)
        }

        Solver.Add(Used[cab] <= Driving(edges)); // (ii)
        Solver.Add(Driving(edges) >= 2 * Sum(Riders.Select(rider => Serves(cab, rider))) - Used[cab]); // (ix)
    }

    private void ConstrainRider(int rider)
    {
        Solver.Add(Riding(rider, edge => edge.From == 2 * rider) == 1); // (iii)
        Solver.Add(Riding(rider, edge => edge.To == 2 * rider + 1) == 1); // (iv)
        for (var cab = 0; cab <= rider; cab++)
        {
            foreach (var stop in Enumerable.Range(2 * cab, 2 * (Problem.RiderCount - cab)).Where(stop => stop / 2 != rider))
            {
                Solver.Add(
                    Riding(rider, edge => edge.Cab == cab && edge.To == stop)
                        == Riding(rider, edge => edge.Cab == cab && edge.From == stop)
                ); // (vii)
            }
        }
    }

    /// <summary>A fare is linear in both detours. They never fall below 0, and the fare's own floor caps the discount at 100%.</summary>
    private LinearExpr Fare(int number)
    {
        var (rider, terms) = (Problem.Riders[number], Problem.Terms[number]);
        var (extraMetres, extraSeconds) = (
            Solver.MakeNumVar(0, double.PositiveInfinity, ""),
            Solver.MakeNumVar(0, double.PositiveInfinity, "")
        );
        Solver.Add(extraMetres >= Ridden(number, leg => leg.Metres) - rider.Direct.Metres);
        Solver.Add(extraSeconds >= Ridden(number, leg => leg.Seconds) - rider.Direct.Seconds);
        var fare = terms.FareCeiling - terms.Refund.PerMetre * extraMetres - terms.Refund.PerSecond * extraSeconds;
        Solver.Add(fare >= 0);
        return fare;
    }

    private LinearExpr DriverPay() =>
        Problem.Rules.Tariff.DriverPay(default) * Used.Sum()
        + Sum(Edges.Select(edge => Problem.Rules.Tariff.DrivingPay(edge.Leg) * edge.Driven));
}
