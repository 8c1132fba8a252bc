using RideGrains.Core.Matching;
using RideGrains.Testing.Matching;

namespace RideGrains.Core.Tests.Matching;

public class ImproveMatcherTests
{
    [Theory]
    [InlineData(1, 4, 5)]
    [InlineData(2, 25, 25)]
    [InlineData(3, 2, 25)]
    [InlineData(3, 40, 50)]
    [InlineData(4, 20, 25)]
    [InlineData(6, 14, 10)]
    public void Keeps_every_rule_and_never_earns_less_than_greedy(int capacity, int riders, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var batch = RandomBatches.Of(seed, riders, capacity);
            var plan = new ImproveMatcher(ImproveMatcher.RoundEffort * (1 + seed % 4)).Match(batch);
            PlanAssert.Valid(batch, plan);
            Assert.True(plan.Profit >= new GreedyMatcher().Match(batch).Profit - 1e-9, $"Seed {seed} lost profit.");
        }
    }

    [Fact]
    public void Comes_within_one_percent_of_the_optimum_where_greedy_does_not()
    {
        var batches = Enumerable.Range(0, 20).Select(seed => RandomBatches.InTheOpen(seed, 12)).ToList();
        var optimum = batches.Sum(batch => new PlainMethods(batch).Optimum(mostRiders: 3));
        Assert.InRange(batches.Sum(batch => new GreedyMatcher().Match(batch).Profit) / optimum, 0, 0.99);
        Assert.InRange(batches.Sum(batch => new ImproveMatcher().Match(batch).Profit) / optimum, 0.995, 1 + 1e-9);
    }

    [Fact]
    public void A_batch_that_runs_on_all_cores_gets_the_same_plan_in_any_row_order()
    {
        var batch = RandomBatches.InTheOpen(1, 1100);
        var matcher = new ImproveMatcher(ImproveMatcher.RoundEffort);
        var reversed = new Batch(batch.Travel, batch.Rules, batch.Riders.Reverse());
        Assert.Equal(PlanAssert.Texts(matcher.Match(batch)), PlanAssert.Texts(matcher.Match(reversed)));
    }
}
