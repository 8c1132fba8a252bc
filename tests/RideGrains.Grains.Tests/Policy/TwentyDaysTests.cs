using RideGrains.Contracts;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Policy;

public class TwentyDaysTests
{
    [Fact]
    public async Task On_three_silos_with_faulty_reporting_the_policys_totals_equal_the_ledger()
    {
        var city = City.With(rules => rules with { RoundSeconds = 120, HoldSeconds = 0 });
        await using var test = await TestCity.Start(
            city,
            settings: new GrainSettings { Stepped = true, Retention = TimeSpan.FromDays(99) },
            silos: 3
        );
        var (random, ids) = (new Random(5), new List<string>());
        for (var day = 0; day < 20; day++)
        {
            // Rides run past midnight. On every fourth day the policy can store nothing, so all its reports come a day late.
            test.Clock.SetUtcNow(Noon.AddDays(day).AddHours(12).AddMinutes(-6));
            test.Storage.Faults = _ => Fault.None;
            await test.Rounds();
            test.Storage.FailAtRandom(day, day % 4 == 3 ? 1 : 0.3, "policy");
            for (var ride = 0; ride < 6; ride++)
            {
                ids.Add(
                    (await test.Book($"{day}-{ride}", At(random.Next(5000)), At(5500 + random.Next(500), random.Next(500)))).Id
                );
            }

            await test.Rounds(3);
            await test.Deactivate(day % 2 == 0 ? "policy" : "zone");
            await test.Rounds(4);
        }

        test.Storage.Faults = _ => Fault.None;
        await test.Rounds(2);
        var rides = await Task.WhenAll(ids.Select(test.View));
        var policy = await test.Policy.Get();

        Assert.All(rides, ride => Assert.Equal(RideStatus.Completed, ride.Status));
        await test.AssertReportsMatch(rides);
        Assert.Equal(20, policy.History.Count(day => day.Evidence));
        Assert.InRange(policy.Arms.Count(arm => arm.Days > 0), 3, 8);
        Assert.All(policy.Arms, arm => Assert.Equal(Ledgers.Profit(rides.Where(ride => ride.Theta == arm.Theta)), arm.Profit));
    }
}
