using System.Globalization;
using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains.Policy;

namespace RideGrains.Grains.Tests.Policy;

public class PolicyGrainTests
{
    private static readonly DateOnly Monday = DateOnly.FromDateTime(Town.Noon.UtcDateTime);
    private static readonly LearningRules Idfla = new() { Learner = LearningRules.Idfla };

    [Fact]
    public async Task Duplicate_and_overtaken_reports_count_once()
    {
        await using var test = await TestCity.Start();
        foreach (var (zone, rides) in new[] { ("a", 2), ("a", 2), ("b", 1), ("a", 3), ("a", 2) })
        {
            await Report(test, zone, Monday, rides);
        }

        Assert.Equal((4, 4m), await test.Today() is var total ? (total.Requests, total.Profit) : default);
    }

    [Fact]
    public async Task A_late_report_corrects_the_arm_that_was_in_force_on_its_day()
    {
        await using var test = await TestCity.Start(learning: Idfla);
        for (var day = 0; day < 3; day++)
        {
            await Report(test, "prompt", Monday.AddDays(day), 5);
            test.Clock.Advance(TimeSpan.FromDays(1));
        }

        await Report(test, "late", Monday, 2);
        await test.Deactivate("policy");
        await Report(test, "late", Monday, 2);

        var policy = await test.Policy.Get();
        Assert.Equal(
            [(10, 1, 7m), (20, 1, 5m), (30, 1, 5m), (40, 0, 0m)],
            policy.Arms.Take(4).Select(arm => ((int)arm.Theta, arm.Days, arm.Profit))
        );
        Assert.Equal(40, policy.Theta);
    }

    [Fact]
    public async Task Days_of_downtime_and_days_without_rides_are_no_evidence()
    {
        await using var test = await TestCity.Start(learning: Idfla);
        await Report(test, "a", Monday, 5);
        await test.Deactivate("policy");
        test.Clock.Advance(TimeSpan.FromDays(4));
        Assert.Equal(20, (await test.Policy.Get()).Theta);
        test.Clock.Advance(TimeSpan.FromDays(1));

        var policy = await test.Policy.Get();
        Assert.Equal((20, 1), (policy.Theta, policy.Arms.Sum(arm => arm.Days)));
        Assert.Equal([0, 4, 5], policy.History.Select(day => day.Day.DayNumber - Monday.DayNumber));
    }

    [Theory]
    [InlineData("2026-03-08T00:00-05:00", 23)]
    [InlineData("2026-11-01T00:00-04:00", 25)]
    public async Task The_day_on_which_clocks_change_is_closed_once(string midnight, int hours)
    {
        await using var test = await TestCity.Start(
            Town.City with
            {
                TimeZone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York"),
            }
        );
        var start = DateTimeOffset.Parse(midnight, CultureInfo.InvariantCulture);
        test.Clock.SetUtcNow(start.ToUniversalTime());
        var days = new List<DateOnly>();
        for (var hour = 0; hour < 27; hour++)
        {
            days.Add((await test.Policy.Get()).Day);
            test.Clock.Advance(TimeSpan.FromHours(1));
        }

        Assert.Equal(hours, days.Count(day => day == DateOnly.FromDateTime(start.DateTime)));
        Assert.Equal([true, false], (await test.Policy.Get()).History.Select(day => day.Closed));
    }

    [Fact]
    public async Task A_pin_outlasts_days_and_restarts_until_it_is_released()
    {
        await using var test = await TestCity.Start();
        Assert.Equal(RefusalKind.Invalid, (await test.Policy.Pin(90)).Refusal?.Kind);
        await test.Policy.Pin(55);
        await test.Deactivate("policy");
        test.Clock.Advance(TimeSpan.FromDays(2));

        Assert.Equal(55, (await test.Book("a", Town.At(0), Town.At(1000))).Theta);
        Assert.Equal((40, false), await test.Policy.Release() is var released ? (released.Theta, released.Pinned) : default);
    }

    /// <summary>Each ride earns a dollar.</summary>
    private static Task<double> Report(TestCity test, string zone, DateOnly day, int rides) =>
        test
            .Grains.GetGrain<IInternalPolicyGrain>(0)
            .Exchange(
                zone,
                [
                    new ZoneReport(
                        day,
                        new Totals
                        {
                            Entries = rides,
                            Served = rides,
                            FareCents = 500 * rides,
                            DriverPayCents = 400 * rides,
                        }
                    ),
                ]
            );
}
