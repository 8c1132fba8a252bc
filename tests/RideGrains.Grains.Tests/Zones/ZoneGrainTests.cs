using RideGrains.Contracts;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Zones;

public class ZoneGrainTests
{
    [Theory]
    [InlineData(2000, 1)]
    [InlineData(0, 2)]
    public async Task Riders_on_either_side_of_a_border_share_unless_zones_keep_to_their_own(double reach, int cabs)
    {
        await using var test = await TestCity.Start(
            City.With(rules => rules with { ReachMetres = reach, HoldSeconds = 0, Joining = false }),
            silos: 2
        );
        var west = await test.Book("west", At(1900), At(6000));
        var east = await test.Book("east", At(2100), At(6000));

        await test.Rounds();

        Assert.NotEqual(west.Zone, east.Zone);
        Assert.Equal(
            cabs,
            new[] { (await test.View("west")).Cab, (await test.View("east")).Cab }.OfType<string>().Distinct().Count()
        );
    }

    [Fact]
    public async Task A_private_and_a_pooling_rider_on_the_same_trip_get_two_cabs()
    {
        await using var test = await TestCity.Start(City.With(rules => rules with { HoldSeconds = 30 }));
        await test.Book("private", At(100), At(1100), pool: false);
        await test.Book("pooling", At(100), At(1100));

        await test.Rounds(5);

        var (alone, pooled) = (await test.View("private"), await test.View("pooling"));
        Assert.NotEqual(alone.Cab, pooled.Cab);
        Assert.Equal((4.20m, 3.78m), (alone.Fare, pooled.Fare));
    }

    [Fact]
    public async Task A_rider_joins_a_moving_cab_and_the_one_aboard_sees_the_stage_that_lowers_the_fare()
    {
        await using var test = await TestCity.Start(City.With(rules => rules with { HoldSeconds = 0 }));
        await test.Book("first", At(0), At(8300), alpha: 1);
        await test.Rounds();
        await test.Book("second", At(1500, 500), At(8300));
        await test.Rounds();

        // At 300 m the cab turns: 1,300 m to the pickup and 6,818.4 m on, which is 118.4 m or 1.426% more than 8,300 m.
        // The solo fare is 16.5734, so 14.9160 falls by tan 40° × 1.426% of it, 0.1983; the extra miles cost 0.0735.
        var first = await test.View("first");
        var stage = first.SirHistory[^1];
        Assert.Equal(first.Cab, (await test.View("second")).Cab);
        Assert.Equal((true, 14.92m, 14.72m, 0.12m), (stage.Planned, stage.FareBefore, stage.FareAfter, stage.Benefit));
        Assert.Equal(0.01426, stage.AddedDetour, tolerance: 1e-5);

        await test.Rounds(28);
        first = await test.View("first");
        Assert.Equal((RideStatus.Completed, 14.72m), (first.Status, first.Fare));
        Assert.Equal([false, false], first.SirHistory.Select(past => past.Planned));
    }

    [Fact]
    public async Task Nobody_joins_at_the_cost_of_a_rider_who_minds_detours_more_than_the_discount_pays()
    {
        await using var test = await TestCity.Start(City.With(rules => rules with { HoldSeconds = 0 }));
        await test.Book("first", At(0), At(8300), alpha: 5);
        await test.Rounds();
        await test.Book("second", At(1500, 500), At(8300));
        await test.Rounds();

        Assert.NotEqual((await test.View("first")).Cab, (await test.View("second")).Cab);
    }

    [Fact]
    public async Task A_promised_fare_stays_when_the_co_rider_who_caused_the_detour_cancels()
    {
        await using var test = await TestCity.Start();
        await test.Book("stays", At(0), At(8300));
        await test.Book("cancels", At(1500, 900), At(8300));
        await test.Rounds();
        var promised = await test.View("stays");

        await test.Ride("cancels").Cancel();
        await test.Rounds(30);

        var billed = await test.View("stays");
        Assert.True(promised.Fare < promised.FareCeiling);
        Assert.Equal((RideStatus.Completed, promised.Fare), (billed.Status, billed.Fare));
    }

    [Fact]
    public async Task Each_rejection_carries_its_own_reason()
    {
        await using var test = await TestCity.Start(
            City.With(rules => rules with { Fleet = true, SilenceSeconds = null, Rebalancing = false })
        );
        await test.SignOn("small", At(100), seats: 1);
        await test.SignOn("far", At(50_100));
        await test.SignOn("taken", At(90_100));
        await test.Book("hire", At(90_100), At(99_000), pool: false);
        await test.Rounds();
        await test.Confirm("taken", "hire", StopType.Pickup);
        await test.Book("no_seats", At(200), At(1500), seats: 2);
        await test.Book("max_wait", At(53_900), At(58_000));
        await test.Book("no_cab", At(20_000), At(22_000));
        await test.Book("cabs_busy", At(92_500), At(90_000));

        await test.Rounds(10);

        foreach (var reason in new[] { "no_seats", "max_wait", "no_cab", "cabs_busy" })
        {
            Assert.Equal(
                (RideStatus.Rejected, reason),
                await test.View(reason) is var ride ? (ride.Status, ride.Reason) : default
            );
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_idle_cab_is_sent_toward_a_rider_whom_none_could_reach(bool rebalancing)
    {
        await using var test = await TestCity.Start(
            City.With(rules => rules with { Fleet = true, SilenceSeconds = null, Rebalancing = rebalancing })
        );
        await test.SignOn("cab", At(100));
        await test.Book("missed", At(5100), At(7000));
        await test.Rounds(20);

        await test.Book("next", At(5100), At(7000));
        await test.Rounds(10);

        Assert.Equal(RideStatus.Rejected, (await test.View("missed")).Status);
        Assert.Equal(rebalancing ? "cab" : null, (await test.View("next")).Cab);
    }

    [Fact]
    public async Task Everything_restarted_in_mid_ride_still_ends_and_is_counted_once()
    {
        await using var test = await TestCity.Start();
        await test.Book("a", At(100), At(1100));
        await test.Book("b", At(100), At(3100));
        for (var round = 0; round < 14; round++)
        {
            await test.Deactivate("zone", "cab", "ride", "policy");
            await test.Rounds();
        }

        var (a, b, today) = (await test.View("a"), await test.View("b"), await test.Today());
        Assert.Equal(a.Cab, b.Cab);
        Assert.Equal(
            (2L, (a.Fare + b.Fare)!.Value, (a.DriverPay + b.DriverPay)!.Value),
            (today.Served, today.Fares, today.DriverPay)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_cab_that_fails_between_claiming_riders_and_storing_them_loses_nobody(bool committed)
    {
        await using var test = await TestCity.Start();
        await test.Book("a", At(100), At(1100));
        await test.Book("b", At(100), At(1100));
        test.Storage.FailOnce("cab", committed ? Fault.After : Fault.Before);

        await test.Rounds(7);

        Assert.Equal(2, (await test.Today()).Served);
        Assert.Equal(4, test.Stops.Count);
    }

    [Fact]
    public async Task A_live_zone_runs_its_own_rounds_and_does_not_wait_for_a_stuck_neighbour()
    {
        var settings = new GrainSettings { Tick = TimeSpan.FromMilliseconds(20), Patience = TimeSpan.FromMilliseconds(300) };
        await using var test = await TestCity.Start(City.With(rules => rules with { HoldSeconds = 0 }), settings: settings);
        var release = new TaskCompletionSource();
        test.Storage.ReadDelay = (grain, name) => grain.Key.ToString() == "0_1" ? release.Task : Task.CompletedTask;
        await test.Book("a", At(1900), At(6000));

        test.Clock.Advance(TimeSpan.FromSeconds(30));
        await Eventually.True(async () => (await test.View("a")).Status == RideStatus.Aboard);
        release.SetResult();
        test.Clock.Advance(TimeSpan.FromSeconds(420));
        await Eventually.True(async () => (await test.View("a")).Status == RideStatus.Completed);

        Assert.Equal(Noon.AddSeconds(30), (await test.View("a")).PickedUpAt);
    }
}
