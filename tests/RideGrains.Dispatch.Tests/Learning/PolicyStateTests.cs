using RideGrains.Dispatch.Learning;

namespace RideGrains.Dispatch.Tests.Learning;

public class PolicyStateTests
{
    private static readonly DateOnly Monday = new(2026, 3, 2);
    private static readonly ILearner Idfla = new LearningRules { Learner = LearningRules.Idfla }.CreateLearner(40);
    private static readonly PolicyState Start = PolicyState.First(Monday, Idfla, "a");

    [Fact]
    public void A_closed_day_is_evidence_for_its_angle()
    {
        var state = NextDay(Start, Rides(4, 1000));
        Assert.Equal([new Arm(10, 1, 4, 1000, 25)], state.Evidence.Arms);
        Assert.Equal(20, state.Today.Theta);
    }

    [Fact]
    public void A_day_without_rides_leaves_its_arm_untried()
    {
        var state = NextDay(Start, new Totals());
        Assert.Empty(state.Evidence.Arms);
        Assert.Equal(10, state.Today.Theta);
    }

    [Fact]
    public void A_correction_replaces_the_day_and_leaves_todays_angle()
    {
        var state = NextDay(Start, Rides(4, 1000));
        state = state.Correct(state.Unarchived!, state.Unarchived!.With("z", Rides(5, 2000)));
        Assert.Equal([new Arm(10, 1, 5, 2000, 80)], state.Evidence.Arms);
        Assert.Equal((20, 2000), (state.Today.Theta, Assert.Single(state.History).ProfitCents));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(55)]
    public void A_day_with_a_pin_is_no_evidence_even_after_the_release(double pin)
    {
        var released = Start.WithPin(pin, Idfla).WithPin(null, Idfla);
        Assert.Equal(10, released.Today.Theta);
        Assert.Empty(NextDay(released, Rides(4, 1000)).Evidence.Arms);
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(55, 0)]
    public void New_settings_apply_at_once_and_spoil_the_day_only_if_the_angle_changes(double theta, int arms)
    {
        var state = Start.WithSetup("b", new FixedLearner(theta));
        Assert.Equal(theta, state.Today.Theta);
        Assert.Equal(arms, NextDay(state, Rides(4, 1000)).Evidence.Arms.Count);
    }

    [Theory]
    [InlineData(-2, true)]
    [InlineData(-1, false)]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void A_clock_that_slips_back_over_midnight_does_not_end_the_day(int days, bool ends)
    {
        Assert.Equal(ends, Start.IsEndedBy(Monday.AddDays(days)));
    }

    [Fact]
    public void The_state_stays_bounded_over_years()
    {
        var state = Enumerable.Range(0, 1000).Aggregate(Start, (earlier, _) => NextDay(earlier, Rides(1, 100)));
        Assert.Equal((90, 8, 1000), (state.History.Count, state.Evidence.Arms.Count, state.Evidence.Arms.Sum(arm => arm.Days)));
    }

    private static Totals Rides(int served, long profitCents) =>
        new()
        {
            Entries = served,
            Served = served,
            FareCents = profitCents,
        };

    private static PolicyState NextDay(PolicyState state, Totals totals) =>
        state.NextDay(state.Today.With("z", totals), state.Today.Day.AddDays(1), null, Idfla);
}
