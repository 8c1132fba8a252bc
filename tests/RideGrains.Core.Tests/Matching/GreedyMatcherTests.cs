using RideGrains.Core.Matching;
using RideGrains.Testing.Matching;

namespace RideGrains.Core.Tests.Matching;

public class GreedyMatcherTests
{
    [Theory]
    [InlineData(1, 5, 10)]
    [InlineData(2, 70, 100)]
    [InlineData(3, 30, 300)]
    [InlineData(3, 150, 10)]
    [InlineData(4, 14, 100)]
    [InlineData(5, 7, 20)]
    public void Gives_the_routes_of_the_plain_algorithm(int capacity, int riders, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var batch = RandomBatches.Of(seed, riders, capacity);
            var plain = new PlainMethods(batch);
            PlanAssert.Same(plain, plain.Greedy(), new GreedyMatcher().Match(batch));
        }
    }
}
