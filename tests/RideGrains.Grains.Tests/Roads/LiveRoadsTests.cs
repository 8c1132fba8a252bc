using Microsoft.Extensions.DependencyInjection;
using RideGrains.Contracts;
using RideGrains.Grains.Roads;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Roads;

/// <summary>What drivers report reaches the quotes of every silo, and outlasts a restart.</summary>
public class LiveRoadsTests
{
    private static readonly RideRequest Kilometre = TestCity.Request(At(100), At(1100));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Slow_cabs_lengthen_new_quotes_but_not_a_booked_rides_terms(bool withPositions)
    {
        var city = Town.City.With(rules => rules with { Fleet = true, SilenceSeconds = null });
        await using var test = await TestCity.Start(city, silos: 2);
        var booked = await DriveAtHalfSpeed(test, withPositions);

        Assert.Equal(200, await DirectSeconds(test), tolerance: 4);
        Assert.Single(Roads(test).Select(roads => roads.Conditions.Pace).Distinct());
        Assert.Equal(booked.FareCeiling, (await test.View(booked.Id)).Fare);

        // Later that day the evidence has faded; the next day starts from it.
        await Later(test, TimeSpan.FromHours(2));
        Assert.Equal(100, await DirectSeconds(test), tolerance: 0.1);
        await test.Deactivate("pace");
        await Later(test, TimeSpan.FromHours(22));
        Assert.Equal(200, await DirectSeconds(test), tolerance: 4);
    }

    /// <summary>Five cabs each take 600 s for a ride of 3 km, where the map gives 300 s.</summary>
    private static async Task<RideView> DriveAtHalfSpeed(TestCity test, bool withPositions)
    {
        string[] ids = ["0", "1", "2", "3", "4"];
        foreach (var (row, id) in ids.Index())
        {
            await test.SignOn(id, At(100, 100 * row));
            await test.Book(id, At(100, 100 * row), At(3100, 100 * row), pool: false);
        }

        await test.Rounds();
        await Task.WhenAll(ids.Select(id => test.Confirm(id, id, StopType.Pickup)));
        var booked = await test.View("0");
        for (var step = 1; step < 20; step++)
        {
            await Later(test, TimeSpan.FromSeconds(30));
            await Task.WhenAll(
                ids.Where(_ => withPositions).Select((id, row) => test.SignOn(id, At(100 + 150 * step, 100 * row)))
            );
        }

        test.Clock.Advance(TimeSpan.FromSeconds(30));
        await Task.WhenAll(ids.Select(id => test.Confirm(id, id, StopType.Dropoff)));
        await Later(test, TimeSpan.FromSeconds(5));
        await Later(test, TimeSpan.FromSeconds(5));
        return booked;
    }

    private static IEnumerable<LiveRoads> Roads(TestCity test) =>
        test.Cluster.Silos.Select(silo => silo.ServiceProvider.GetRequiredService<LiveRoads>());

    private static async Task Later(TestCity test, TimeSpan time)
    {
        test.Clock.Advance(time);
        await Task.WhenAll(Roads(test).Select(roads => roads.Exchange()));
    }

    private static async Task<double> DirectSeconds(TestCity test) =>
        (await test.Grains.GetGrain<ICityGrain>(0).Quote(Kilometre)).Value!.DirectSeconds;
}
