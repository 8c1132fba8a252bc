using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;
using RideGrains.Core.Travel;
using RideGrains.Matchers.Optimal.Edges;
using RideGrains.Testing.Matching;

namespace RideGrains.Matchers.Tests;

public class IlpMatcherTests
{
    [Theory]
    [InlineData(1, 2, 3)]
    [InlineData(2, 4, 20)]
    [InlineData(3, 4, 40)]
    [InlineData(3, 6, 4)]
    [InlineData(4, 5, 4)]
    public void Equals_exact(int capacity, int riders, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var batch = RandomBatches.Of(seed, riders, capacity, sir: false);
            var plan = MatcherCatalog.Named("ilp").Match(batch);
            PlanAssert.Valid(batch, plan);
            Assert.Equal(MatcherCatalog.Named("exact").Match(batch).Profit, plan.Profit, tolerance: 1e-4);
            Assert.True(plan.Optimal);
        }
    }

    [Fact]
    public void The_printed_constraints_admit_a_cab_in_two_places()
    {
        // Two trips 50 km apart. The printed program wants three edges for two riders, but not that they join up.
        var batch = OnALine(new RideRules { Discount = new(0) }, (0, 1), (0.1, 1.1), (50, 51), (50.1, 51.1));
        using var printed = new EdgeModel(
            new MatchingProblem(new Batch(batch.Travel, batch.Rules with { Capacity = 4 }, batch.Riders))
        );
        printed.Solver.Solve();
        var driven = printed.Edges.Where(edge => edge.Driven.SolutionValue() > 0.5).ToList();

        Assert.Single(driven.Select(edge => edge.Cab).Distinct());
        Assert.All(driven, edge => Assert.InRange(edge.Leg.Metres, 0, 2000));
        Assert.True(printed.Solver.Objective().Value() > MatcherCatalog.Named("ilp").Match(batch).Profit + 0.1);
    }

    [Fact]
    public void A_chain_serves_more_riders_than_seats_as_long_as_they_are_not_aboard_together()
    {
        var batch = OnALine(new RideRules { Capacity = 2 }, (0, 10), (1, 4), (5, 9));
        Assert.Equal(["+0 +1 -1 +2 -2 -0"], PlanAssert.Texts(MatcherCatalog.Named("ilp", chain: true).Match(batch)));
        Assert.Equal(["+0 +2 -2 -0", "+1 -1"], PlanAssert.Texts(MatcherCatalog.Named("ilp").Match(batch)));
    }

    [Fact]
    public void Out_of_time_it_gives_a_valid_plan_and_bound_and_no_proof()
    {
        var batch = RandomBatches.InTheOpen(1, 10);
        var plan = MatcherCatalog.Named("ilp", TimeSpan.FromMilliseconds(1)).Match(batch);
        PlanAssert.Valid(batch, plan);
        Assert.False(plan.Optimal);
        Assert.True(plan.UpperBound >= MatcherCatalog.Named("exact").Match(batch).Profit);
    }

    [Fact]
    public void Says_that_it_cannot_express_sir()
    {
        var batch = RandomBatches.InTheOpen(1, 3, new RideRules { Sir = new SirRule() });
        Assert.StartsWith(
            "'ilp' cannot express SIR",
            Assert.Throws<BadInputException>(() => MatcherCatalog.Named("ilp").Match(batch)).Message
        );
    }

    /// <param name="trips">Kilometres north of a point.</param>
    private static Batch OnALine(RideRules rules, params (double From, double To)[] trips)
    {
        static GeoPoint At(double km) => new(40 + km * 1000 / GeoPoint.MetresPerDegree, -74);

        var located = trips.Select((trip, index) => new Trip($"{index}", default, At(trip.From), At(trip.To)));
        return RandomBatches.Admitting(located, new StraightLineTravel(), rules);
    }
}
