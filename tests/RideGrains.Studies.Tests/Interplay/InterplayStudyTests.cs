using RideGrains.Core.Matching;
using RideGrains.Dispatch.Learning;
using RideGrains.Studies.Interplay;
using RideGrains.Studies.Learning;

namespace RideGrains.Studies.Tests.Interplay;

public class InterplayStudyTests
{
    private static readonly StudyInput Input = SmallInput.Of(30);
    private static readonly LearningRules Learning = new() { Arms = [20, 40, 60] };
    private static readonly InterplayEffort Effort = new(Batches: 1, Runs: 2, Days: 5);

    [Theory]
    [InlineData(SirReading.PerDetour)]
    [InlineData(SirReading.Absolute)]
    public void A_stricter_rule_lowers_the_optimum_and_no_method_passes_it(SirReading reading)
    {
        var points = InterplayStudy.Run(Input, reading, Learning, Effort, new JobRunner()).Points;

        var optima = points.Select(point => Math.Round(point.Matching.Optimum, 4)).ToList();
        Assert.Equal(optima.OrderDescending(), optima);
        Assert.True(optima[^1] < optima[0]);
        Assert.All(points.SelectMany(point => point.Matching.ShareByMethod.Values), share =>
            Assert.InRange(share!.Value, 0.5, 1 + 1e-9)
        );
    }

    [Fact]
    public void Each_gamma_gets_the_matching_and_the_learning_of_that_rule()
    {
        var point = InterplayStudy
            .Run(Input, SirReading.Absolute, Learning, Effort, new JobRunner())
            .Points.Single(at => at.Gamma == 0.4);

        // A file of 30 riders is one batch.
        var strict = Input with { Rules = Input.Rules with { Sir = new SirRule(0.4, SirReading.Absolute) } };
        var riders = strict.Minutes.SelectMany(minute => minute.Trips).Select(trip => strict.RiderOf(trip, new Acceptance(1)));
        var greedy = new GreedyMatcher().Match(
            new Batch(strict.Travel, strict.Rules, riders),
            TestContext.Current.CancellationToken
        );
        var days = LearningStudy.Run(strict, Learning, table: null, Effort.Runs, Effort.Days, new JobRunner());
        Assert.Equal(greedy.Profit, point.Matching.ShareByMethod["greedy"]!.Value * point.Matching.Optimum, 1e-6);
        Assert.Equal(days.Profit, point.Learning.Profit);
    }
}
