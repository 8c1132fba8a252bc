using Google.OrTools.LinearSolver;
using RideGrains.Core.Matching.Search;
using RideGrains.Core.Travel;

namespace RideGrains.Matchers.Optimal.Edges;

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

    public CabEdge[] Edges { get; }

    /// <summary>Also the numbers of the cabs.</summary>
    public IEnumerable<int> Riders => Enumerable.Range(0, Problem.RiderCount);

    public static LinearExpr Sum(IEnumerable<LinearExpr> terms) => terms.ToArray().Sum();

    public static LinearExpr Driving(IEnumerable<CabEdge> edges) => edges.Select(edge => edge.Driven).ToArray().Sum();

    /// <summary>1 when the cab picks the rider up.</summary>
    public LinearExpr Serves(int cab, int rider) =>
        Riding(rider, edge => edge.Cab == cab && edge.From == StopNumber.Pickup(rider));

    /// <summary>The rider's edges added up, each at its weight.</summary>
    public LinearExpr Ridden(int rider, Func<Leg, double> weight) =>
        Sum(Edges.Where(edge => edge.Riding.ContainsKey(rider)).Select(edge => weight(edge.Leg) * edge.Riding[rider]));

    /// <summary>The stops of the riders whom a cab may carry.</summary>
    public IEnumerable<int> StopsOpenTo(int cab) => Enumerable.Range(StopNumber.Pickup(cab), 2 * (Problem.RiderCount - cab));

    public void Dispose() => Solver.Dispose();

    /// <summary>How many of the chosen edges the rider rides.</summary>
    private LinearExpr Riding(int rider, Func<CabEdge, bool> isChosen)
    {
        var edges = Edges.Where(edge => isChosen(edge) && edge.Riding.ContainsKey(rider));
        return edges.Select(edge => edge.Riding[rider]).ToArray().Sum();
    }

    private Place PlaceOf(int stop) => Problem.Riders[StopNumber.RiderOf(stop)].PlaceOf(StopNumber.KindOf(stop));

    private IEnumerable<CabEdge> EdgesOf(int cab)
    {
        foreach (var from in StopsOpenTo(cab))
        {
            foreach (var to in StopsOpenTo(cab).Where(to => to != from))
            {
                var leg = Problem.Batch.Travel.Between(PlaceOf(from), PlaceOf(to));
                if (leg.IsReachable())
                {
                    yield return MakeEdge(cab, from, to, leg);
                }
            }
        }
    }

    private CabEdge MakeEdge(int cab, int from, int to, Leg leg)
    {
        var driven = Solver.MakeBoolVar("");

        // Nobody rides toward their own pickup, or away from their own drop-off.
        var riders = Riders.Skip(cab).Where(rider => to != StopNumber.Pickup(rider) && from != StopNumber.Dropoff(rider));
        var riding = riders.ToDictionary(rider => rider, _ => Solver.MakeBoolVar(""));
        return new CabEdge(cab, from, to, leg, driven, riding);
    }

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
            var seatsTaken = Sum(edge.Riding.Select(riding => Problem.Riders[riding.Key].Seats * riding.Value));
            Solver.Add(seatsTaken <= Problem.Rules.Capacity * edge.Driven); // (viii)
        }

        Solver.Add(Used[cab] <= Driving(edges)); // (ii)
        var served = Sum(Riders.Select(rider => Serves(cab, rider)));
        Solver.Add(Driving(edges) >= 2 * served - Used[cab]); // (ix)
    }

    private void ConstrainRider(int rider)
    {
        Solver.Add(Riding(rider, edge => edge.From == StopNumber.Pickup(rider)) == 1); // (iii)
        Solver.Add(Riding(rider, edge => edge.To == StopNumber.Dropoff(rider)) == 1); // (iv)
        for (var cab = 0; cab <= rider; cab++)
        {
            foreach (var stop in StopsOpenTo(cab).Where(stop => StopNumber.RiderOf(stop) != rider))
            {
                var arrives = Riding(rider, edge => edge.Cab == cab && edge.To == stop);
                var leaves = Riding(rider, edge => edge.Cab == cab && edge.From == stop);
                Solver.Add(arrives == leaves); // (vii)
            }
        }
    }

    /// <summary>A fare is linear in both detours. They never fall below 0, and nor does the fare.</summary>
    private LinearExpr Fare(int number)
    {
        var rider = Problem.Riders[number];
        var terms = Problem.Terms[number];
        var extraMetres = Solver.MakeNumVar(0, double.PositiveInfinity, "");
        var extraSeconds = Solver.MakeNumVar(0, double.PositiveInfinity, "");
        Solver.Add(extraMetres >= Ridden(number, leg => leg.Metres) - rider.Direct.Metres);
        Solver.Add(extraSeconds >= Ridden(number, leg => leg.Seconds) - rider.Direct.Seconds);
        var fare = terms.FareCeiling - terms.Refund.PerMetre * extraMetres - terms.Refund.PerSecond * extraSeconds;
        Solver.Add(fare >= 0);
        return fare;
    }

    private LinearExpr DriverPay()
    {
        var tariff = Problem.Rules.Tariff;
        var basePay = tariff.DriverPay(default) * Used.Sum();
        var drivingPay = Sum(Edges.Select(edge => tariff.DrivingPay(edge.Leg) * edge.Driven));
        return basePay + drivingPay;
    }
}
