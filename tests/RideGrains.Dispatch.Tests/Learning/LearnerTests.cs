using RideGrains.Core;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Dispatch.Tests.Learning;

public class LearnerTests
{
    private static readonly double[] Angles = [10, 20, 30, 40, 50, 60, 70, 80];

    [Fact]
    public void Idfla_tries_each_arm_in_order_and_then_keeps_the_richest()
    {
        Assert.Equal([.. Angles, 30, 30], Play(LearningRules.Idfla, 10, theta => 100 - Math.Abs(theta - 30)));
    }

    [Theory]
    [InlineData(1122, 10)]
    [InlineData(1123, 20)]
    public void Idfla_adds_the_UCB1_bonus_in_dollars(long centsAtTwenty, double expected)
    {
        // After 9 days the bonuses are sqrt(2 ln 9 / 1) = 2.0963 and sqrt(2 ln 9 / 8) = 0.7412: a lead of $1.3551.
        var evidence = new Evidence([new Arm(10, 1, 1, 987), new Arm(20, 8, 8, 8 * centsAtTwenty)]);
        var learner = new LearningRules { Learner = LearningRules.Idfla, Arms = [20, 10] }.CreateLearner(40);
        Assert.Equal(expected, learner.Choose(evidence).Theta);
    }

    [Fact]
    public void Fixed_keeps_the_configured_angle()
    {
        Assert.Equal([33, 33, 33], Play(LearningRules.Fixed, 3, theta => theta, start: 33));
    }

    [Fact]
    public void Guided_starts_at_the_configured_angle_and_moves_to_the_nearest_arm()
    {
        Assert.Equal([33, 30, 40], Play(LearningRules.Guided, 3, theta => theta, start: 33));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(5)]
    [InlineData(-20)]
    public void Guided_ends_on_any_single_peak_and_never_goes_two_arms_below_it(double height)
    {
        foreach (var (peak, start) in Angles.SelectMany(peak => Angles.Select(start => (peak, start))))
        {
            var days = Play(LearningRules.Guided, 30, theta => height - Math.Abs(theta - peak), start);
            Assert.Equal(peak, days[^1]);
            Assert.True(days.Min() >= Math.Min(start, peak - 10));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.2)]
    public void Guided_finds_riders_who_pool_only_at_a_steep_discount(double shareBelowSeventy)
    {
        var days = Play(LearningRules.Guided, 20, theta => (theta < 70 ? shareBelowSeventy : 1) * (100 - theta));
        Assert.Equal(70, days[^1]);
    }

    [Fact]
    public void A_busy_day_flatters_its_arm_under_idfla_but_not_under_guided()
    {
        // $3 a request on a day of 2,000 against $4 on a day of 1,000.
        var evidence = Evidence.None.With(new Trial(10, 2000, 600_000)).With(new Trial(20, 1000, 400_000));
        var rules = new LearningRules { Arms = [10, 20] };
        Assert.Equal(20, rules.CreateLearner(10).Choose(evidence).Theta);
        Assert.Equal(10, (rules with { Learner = LearningRules.Idfla }).CreateLearner(10).Choose(evidence).Theta);
    }

    [Theory]
    [InlineData("ucb", new[] { 10.0 }, "'ucb'")]
    [InlineData("idfla", new double[0], "[]")]
    [InlineData("idfla", new[] { 10.0, 90 }, "[10, 90]")]
    [InlineData("idfla", new[] { 10.0, 10 }, "[10, 10]")]
    [InlineData("idfla", new[] { double.NaN }, "[NaN]")]
    public void Bad_rules_are_named(string learner, double[] arms, string named)
    {
        var rules = new LearningRules { Learner = learner, Arms = arms };
        Assert.Contains(named, Assert.Throws<BadInputException>(() => rules.CreateLearner(40)).Message);
    }

    private static List<double> Play(string name, int days, Func<double, double> dollarsPerRequest, double start = 40)
    {
        var learner = new LearningRules { Learner = name }.CreateLearner(start);
        var (evidence, chosen) = (Evidence.None, new List<double>());
        while (chosen.Count < days)
        {
            chosen.Add(learner.Choose(evidence).Theta);
            evidence = evidence.With(new Trial(chosen[^1], 100, (long)(10_000 * dollarsPerRequest(chosen[^1]))));
        }

        return chosen;
    }
}
