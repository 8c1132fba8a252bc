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
}
