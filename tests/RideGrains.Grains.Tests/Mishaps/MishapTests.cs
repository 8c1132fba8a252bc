using RideGrains.Core.Matching;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Mishaps;

/// <summary>
/// Generated days on which drivers' messages are late, repeated, out of order, missing or false, operators step in, grains
/// restart and writes fail. <c>RIDEGRAINS_MISHAP_DAYS</c> sets how many days each seed plays.
/// </summary>
public sealed class MishapTests
{
    private static int Days => int.Parse(Environment.GetEnvironmentVariable("RIDEGRAINS_MISHAP_DAYS") ?? "25", null);

    [Theory]
    [InlineData(1, 0, 0.0)]
    [InlineData(2, 0, 0.03)]
    [InlineData(3, 20, 0.03)]
    [InlineData(4, 0, 0.1)]
    public async Task No_rider_is_lost_and_no_money_is_wrong(int seed, double boardingSeconds, double failingWrites)
    {
        var city = Town
            .City.WithRules(rules => rules with { Sir = new SirRule(RideChecks.Gamma) })
            .With(rules => rules with { Fleet = true, HoldSeconds = 30, BoardingSeconds = boardingSeconds });
        var settings = new GrainSettings { Stepped = true, Retention = TimeSpan.FromDays(4) };
        await using var test = await TestCity.Start(city, settings: settings);

        HashSet<string> seen = [];
        MishapDay? yesterday = null;
        MishapDay? dayBefore = null;
        for (var number = 0; number < Days; number++)
        {
            var day = new MishapDay(test, $"s{seed}d{number}", seed * 1_000_000 + number, failingWrites);
            await day.Play(correctable: dayBefore);
            await day.AssertSettled();
            await (dayBefore?.AssertSettled() ?? Task.CompletedTask);
            seen.UnionWith(day.Words());
            dayBefore = yesterday;
            yesterday = day;
        }

        // The days must really have had their mishaps.
        string[] expected = ["completed", "cab_silent", "cab_declined", "breakdown", "aborted", "adjusted", "implausible_stop"];
        Assert.Superset(expected.ToHashSet(), seen);
        Assert.Contains(seen, word => word is "reopened" or "pickup_reported_late");
    }
}
