using Google.OrTools.LinearSolver;
using RideGrains.Matchers.Optimal;
using RideGrains.Matchers.Pairing;

namespace RideGrains.Matchers.Tests;

/// <summary>Our blossom algorithm against an integer solver.</summary>
public class WeightedMatchingTests
{
    /// <param name="heaviest">Few distinct weights make ties, and with them nested blossoms.</param>
    [Theory]
    [InlineData(7, 0.6, 4, 150)]
    [InlineData(20, 0.2, 3, 60)]
    [InlineData(30, 0.3, 1000, 40)]
    [InlineData(120, 0.04, 20, 10)]
    public void Weighs_as_much_as_the_matching_of_OR_Tools(int vertices, double density, int heaviest, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            WeightedEdge[] edges =
            [
                .. from b in Enumerable.Range(0, vertices)
                from a in Enumerable.Range(0, b)
                where random.NextDouble() < density
                select new WeightedEdge(a, b, 1 + random.Next(heaviest)),
            ];
            var mates = WeightedMatching.Solve(vertices, edges);

            Assert.All(Enumerable.Range(0, vertices), vertex => Assert.True(mates[vertex] < 0 || mates[mates[vertex]] == vertex));
            Assert.Equal(Optimum(vertices, edges), edges.Where(edge => mates[edge.A] == edge.B).Sum(edge => edge.Weight));
        }
    }

    private static long Optimum(int vertices, WeightedEdge[] edges)
    {
        using var solver = Solver.CreateSolver("SCIP");
        using var deadline = new Deadline(TimeSpan.FromMinutes(5), TestContext.Current.CancellationToken);
        var once = Enumerable.Range(0, vertices).Select(_ => solver.MakeConstraint(0, 1)).ToList();
        foreach (var edge in edges)
        {
            var chosen = solver.MakeBoolVar("");
            once[edge.A].SetCoefficient(chosen, 1);
            once[edge.B].SetCoefficient(chosen, 1);
            solver.Objective().SetCoefficient(chosen, edge.Weight);
        }

        solver.Objective().SetMaximization();
        Assert.Equal(SolverOutcome.Optimal, deadline.Solve(solver));
        return (long)Math.Round(solver.Objective().Value());
    }
}
