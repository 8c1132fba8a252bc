using RideGrains.Core;
using RideGrains.Testing.Matching;

namespace RideGrains.Matchers.Tests;

public class PairsMatcherTests
{
    [Theory]
    [InlineData(2, true)]
    [InlineData(4, false)]
    public void Finds_the_best_pairs_and_claims_the_optimum_only_when_no_third_rider_fits(int capacity, bool optimal)
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var batch = RandomBatches.Of(seed, 9, capacity);
            var plan = new PairsMatcher().Match(batch);
            PlanAssert.Valid(batch, plan);
            Assert.Equal(new PlainMethods(batch).Optimum(mostRiders: 2), plan.Profit, tolerance: 1e-6);
            Assert.Equal(optimal, plan.Optimal);
        }
    }

    [Fact]
    public void Refuses_a_batch_past_its_limit_and_names_a_method_that_fits()
    {
        var error = Assert.Throws<BadInputException>(() => new PairsMatcher().Match(RandomBatches.InTheOpen(1, 5001)));
        Assert.Equal("'pairs' takes at most 5000 pooling riders at capacity 3, not 5001. Use 'improve'.", error.Message);
    }
}
