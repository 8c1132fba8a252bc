using RideGrains.Contracts;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Zones;

/// <summary>An idle cab has no ride through which its zone could learn of it, and its driver may not call for minutes.</summary>
public class IdleCabTests
{
    private static readonly Dispatch.City FleetCity = City.With(rules => rules with { Fleet = true, HoldSeconds = 0 });

    [Fact]
    public async Task A_restarted_zone_gives_a_ride_to_a_cab_that_has_not_called_since()
    {
        await using var test = await TestCity.Start(FleetCity);
        await test.SignOn("idle", At(100));
        await test.Rounds();

        await test.Deactivate("zone", "cab");
        await test.Book("a", At(200), At(1500));
        await test.Rounds();

        Assert.Equal("idle", (await test.View("a")).Cab);
    }

    [Fact]
    public async Task It_drops_a_cab_that_signed_off_after_its_last_round()
    {
        await using var test = await TestCity.Start(FleetCity);
        await test.SignOn("gone", At(100));
        await test.SignOn("staying", At(100));
        await test.Rounds();
        await test.Cab("gone").Report(new CabReport { OnDuty = false });

        await test.Deactivate("zone", "cab");
        await test.Rounds();

        Assert.Equal(["staying"], await CabsInConsole(test));
    }

    [Fact]
    public async Task A_cab_in_a_new_zone_is_in_the_console_before_any_round()
    {
        // The city's clock stands still, so no round falls due.
        await using var test = await TestCity.Start(FleetCity, settings: new() { Tick = TimeSpan.FromMilliseconds(20) });

        await test.SignOn("first", At(100));

        await Eventually.True(async () => await CabsInConsole(test) is ["first"]);
    }

    private static async Task<string[]> CabsInConsole(TestCity test)
    {
        var city = await test.Grains.GetGrain<ICityGrain>(0).Get();
        return [.. city.Zones.SelectMany(zone => zone.Cabs).Select(cab => cab.Id)];
    }
}
