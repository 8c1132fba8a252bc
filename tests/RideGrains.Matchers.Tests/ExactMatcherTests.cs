using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Testing.Matching;

namespace RideGrains.Matchers.Tests;

public class ExactMatcherTests
{
    private static readonly IMatcher Exact = MatcherCatalog.Named("exact");

    [Theory]
    [InlineData(1, 3, 5)]
    [InlineData(2, 9, 20)]
    [InlineData(3, 0, 1)]
    [InlineData(3, 10, 150)]
    [InlineData(4, 9, 50)]
    [InlineData(5, 6, 10)]
    public void Proves_the_optimum_that_trying_every_split_finds(int capacity, int riders, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var batch = RandomBatches.Of(seed, riders, capacity);
            var plan = Exact.Match(batch);
            PlanAssert.Valid(batch, plan);
            Assert.Equal(new PlainMethods(batch).Optimum(capacity), plan.Profit, tolerance: 1e-4);
            Assert.True(plan.Optimal);
            Assert.Equal(plan.Profit, plan.UpperBound);
        }
    }

    [Fact]
    public void Finds_a_gainful_triple_that_holds_no_gainful_pair()
    {
        // Only the path +0 +1 +2 -0 -1 -2 is short, and leaving any rider out of it takes a long leg.
        int[] path = [0, 2, 4, 1, 3, 5];
        Leg LegOf(int from, int to)
        {
            if (Array.IndexOf(path, to) == Array.IndexOf(path, from) + 1)
            {
                return new Leg(1000, 100);
            }

            var isDirectTrip = from % 2 == 0 && to == from + 1;
            return isDirectTrip ? new Leg(3000, 300) : new Leg(50_000, 5000);
        }

        static Trip TripOf(int index) =>
            new($"{index}", default, TableTravel.PointOf(2 * index), TableTravel.PointOf(2 * index + 1));
        var batch = RandomBatches.Admitting([TripOf(0), TripOf(1), TripOf(2)], new TableTravel(LegOf), new RideRules());

        Assert.Equal(3, new GreedyMatcher().Match(batch).Routes.Count);
        Assert.Equal(["+0 +1 +2 -0 -1 -2"], PlanAssert.Texts(Exact.Match(batch)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    [InlineData(150)]
    public void Whenever_time_runs_out_the_bound_holds_and_no_proof_is_claimed_falsely(int milliseconds)
    {
        var batch = RandomBatches.InTheOpen(3, 90);
        var optimum = Exact.Match(batch);
        var plan = MatcherCatalog.Named("exact", TimeSpan.FromMilliseconds(milliseconds)).Match(batch);
        PlanAssert.Valid(batch, plan);
        Assert.True(optimum.Optimal);
        Assert.InRange(optimum.Profit, plan.Profit - 1e-4, plan.UpperBound!.Value + 1e-4);
        Assert.Equal(plan.Optimal, plan.UpperBound - plan.Profit < 1e-5);
    }

    [Theory]
    [InlineData("exact", 3, 1001, "'exact' takes at most 1000 pooling riders at capacity 3, not 1001. Use 'improve'.")]
    [InlineData("exact", 6, 33, "'exact' takes at most 32 pooling riders at capacity 6, not 33. Use 'improve'.")]
    [InlineData("ilp", 3, 13, "'ilp' takes at most 12 pooling riders at capacity 3, not 13. Use 'exact'.")]
    [InlineData("ilp", 3, 1001, "'ilp' takes at most 12 pooling riders at capacity 3, not 1001. Use 'improve'.")]
    public void A_batch_past_the_limit_is_refused_with_a_method_that_fits(string method, int capacity, int riders, string message)
    {
        var batch = RandomBatches.InTheOpen(1, riders, new RideRules { Capacity = capacity });
        Assert.Equal(message, Assert.Throws<BadInputException>(() => MatcherCatalog.Named(method).Match(batch)).Message);
    }
}
