using RideGrains.Core.Matching;
using RideGrains.Dispatch.Learning;
using RideGrains.Studies.Learning;

namespace RideGrains.Studies.Tests.Learning;

public class LearningStudyTests
{
    private static readonly double[] Arms = [10, 20, 30, 40, 50, 60, 70, 80];

    [Fact]
    public void Regret_is_the_share_of_the_best_angles_profit_that_is_lost()
    {
        // idfla earns 60 + 100 + 90 + 100 + 100 of 500, and stays on 20° from day 4.
        SimulatedDay day = new(default, 10, [60, 100, 90], [1, 2, 3]);
        var study = new LearningStudy([10, 20, 30], [day], 40, seed: 1, runs: 3, days: 5, new JobRunner());
        Assert.Equal(20, study.BestTheta);
        Assert.Equal([0.1, 0.2, 0.3], study.PoolingShare);
        Assert.Equal(new LearnerScore(0.1, 1, 4), study.Score(LearningRules.Idfla));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(40)]
    [InlineData(70)]
    public void Guided_beats_idfla_wherever_the_peak_is(double peak)
    {
        // Demand swings by a fifth either way and margins by 2%; past the peak each arm costs 4%.
        var random = new Random(1);
        var days = Enumerable
            .Range(0, 40)
            .Select(_ => (Requests: random.Next(4000, 6000), Margin: 4 + 0.16 * random.NextDouble()))
            .Select(day => new SimulatedDay(
                default,
                day.Requests,
                [.. Arms.Select(arm => day.Requests * day.Margin * (arm < peak ? arm / peak : 1 - 0.004 * (arm - peak)))],
                new int[Arms.Length]
            ));
        var study = new LearningStudy(Arms, [.. days], 40, seed: 1, runs: 100, days: 52, new JobRunner());

        var guided = study.Score(LearningRules.Guided);
        var idfla = study.Score(LearningRules.Idfla);
        Assert.Equal(peak, study.BestTheta);
        Assert.InRange(guided.Regret, 0, idfla.Regret * 0.7);
        Assert.InRange(guided.BestArmShare, Math.Max(0.95, idfla.BestArmShare), 1);
    }

    [Fact]
    public void A_days_profit_is_greedy_by_the_minute_on_those_who_pool()
    {
        var input = SmallInput.Of(60, days: 2);
        var days = SimulatedDay.All(input, [10, 40], new AcceptanceTable([(10, 0), (40, 1)]), new JobRunner());

        var firstDay = input
            .Minutes.Where(minute => minute.Start.Day == 2)
            .Sum(minute =>
                new GreedyMatcher().Match(new Batch(input.Travel, input.Rules, minute.Trips.Select(trip => trip.Rider))).Profit
            );
        Assert.Equal([0, 60], days[0].Pooling);
        Assert.Equal([0, firstDay], days[0].Profit);
        Assert.Equal([16, 16], days.CountBy(day => day.Date).Select(date => date.Value));
    }
}
