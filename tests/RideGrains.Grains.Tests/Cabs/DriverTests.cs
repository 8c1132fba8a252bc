using RideGrains.Contracts;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Cabs;

public class DriverTests
{
    private static Task<TestCity> StartFleet(double? silenceSeconds = null) =>
        TestCity.Start(City.With(rules => rules with { Fleet = true, HoldSeconds = 0, SilenceSeconds = silenceSeconds }));

    [Fact]
    public async Task A_driver_reads_a_versioned_list_and_each_confirmation_is_safe_to_repeat()
    {
        await using var test = await StartFleet();
        var idle = await test.SignOn("cab", At(100));
        await test.Book("a", At(600), At(1600));
        await test.Rounds();

        var routed = (await test.Cab("cab").Get())!;
        Assert.True(routed.Version > idle.Version);
        Assert.Equal([80, 180], routed.Stops.Select(stop => Math.Round((stop.Eta - Noon).TotalSeconds)));
        Assert.Equal("not_next_stop", (await test.Confirm("cab", "a", StopType.Dropoff)).Refusal!.Reason);
        foreach (
            var (type, seconds, status) in new[]
            {
                (StopType.Pickup, 50, RideStatus.Aboard),
                (StopType.Dropoff, 100, RideStatus.Completed),
            }
        )
        {
            test.Clock.Advance(TimeSpan.FromSeconds(seconds));
            var first = (await test.Confirm("cab", "a", type)).Value!;
            await test.Deactivate("cab");
            Assert.Equal(first.Version, (await test.Confirm("cab", "a", type)).Value!.Version);
            Assert.Equal(status, (await test.View("a")).Status);
        }

        // 1 km in 100 s is 4.1956 alone. The 500 m approach is unpaid.
        var done = await test.View("a");
        Assert.Equal((3.78m, 3.15m), (done.Fare, done.DriverPay));
        Assert.Equal("no_such_stop", (await test.Confirm("cab", "other", StopType.Pickup)).Refusal!.Reason);
    }

    [Fact]
    public async Task A_position_report_moves_the_eta_and_not_the_fare()
    {
        await using var test = await StartFleet();
        await test.SignOn("cab", At(100));
        await test.Book("a", At(100), At(1100));
        await test.Rounds();
        await test.Confirm("cab", "a", StopType.Pickup);

        test.Clock.Advance(TimeSpan.FromSeconds(60));
        await test.SignOn("cab", At(1100, 800));
        Assert.Equal(170, ((await test.View("a")).DropoffEta!.Value - Noon).TotalSeconds, tolerance: 0.01);
        await test.Confirm("cab", "a", StopType.Dropoff);

        Assert.Equal(3.78m, (await test.View("a")).Fare);
    }

    [Fact]
    public async Task A_no_show_ends_the_ride_without_a_fare()
    {
        await using var test = await StartFleet();
        await test.SignOn("cab", At(100));
        await test.Book("a", At(600), At(1600));
        await test.Rounds();

        Assert.Empty((await test.Confirm("cab", "a", StopType.NoShow)).Value!.Stops);
        Assert.NotNull((await test.Confirm("cab", "a", StopType.NoShow)).Value);

        var ride = await test.View("a");
        Assert.Equal((RideStatus.Cancelled, "no_show", null), (ride.Status, ride.Reason, ride.Fare));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_cab_that_goes_silent_or_signs_off_gives_back_only_the_riders_not_aboard(bool silent)
    {
        await using var test = await StartFleet(silenceSeconds: 50);
        await test.SignOn("first", At(100));
        await test.Book("aboard", At(100), At(3000));
        await test.Book("waiting", At(600), At(3000));
        await test.Rounds();
        await test.Confirm("first", "aboard", StopType.Pickup);

        await (silent ? test.Rounds() : test.Cab("first").Report(new CabReport { OnDuty = false }));
        await test.SignOn("second", At(700));
        await test.Rounds();

        Assert.Equal("first", (await test.View("aboard")).Cab);
        Assert.Equal("second", (await test.View("waiting")).Cab);
        Assert.Equal(["aboard"], (await test.Cab("first").Get())!.Stops.Select(stop => stop.Ride));
    }

    [Fact]
    public async Task A_rider_in_a_cab_that_never_calls_again_still_gets_an_outcome()
    {
        await using var test = await StartFleet(silenceSeconds: 50);
        await test.SignOn("cab", At(100));
        await test.Book("a", At(100), At(1100));
        await test.Rounds();
        await test.Confirm("cab", "a", StopType.Pickup);

        test.Clock.Advance(TimeSpan.FromHours(1));
        await test.Rounds();

        Assert.Equal((RideStatus.Completed, 3.78m), await test.View("a") is var ride ? (ride.Status, ride.Fare) : default);
    }

    [Fact]
    public async Task Of_a_cancellation_and_a_pickup_at_the_same_moment_exactly_one_wins()
    {
        await using var test = await StartFleet();
        var rides = Enumerable.Range(0, 40).Select(number => $"r{number}").ToList();
        foreach (var (number, ride) in rides.Index())
        {
            await test.SignOn($"cab{number}", At(100 + 10 * number));
            await test.Book(ride, At(100 + 10 * number), At(3000), pool: false);
        }

        await test.Rounds();
        foreach (var (number, ride) in rides.Index())
        {
            var cab = (await test.View(ride)).Cab!;
            var early = number % 2 == 0 ? test.Ride(ride).Cancel() : null;
            var pickup = test.Confirm(cab, ride, StopType.Pickup);
            var (cancelled, boarded) = (
                (await (early ?? test.Ride(ride).Cancel())).Value is not null,
                (await pickup).Value is not null
            );

            Assert.NotEqual(cancelled, boarded);
            Assert.Equal(boarded ? RideStatus.Aboard : RideStatus.Cancelled, (await test.View(ride)).Status);
            Assert.Equal(boarded ? 1 : 0, (await test.Cab(cab).Get())!.Stops.Count);
        }
    }

    [Fact]
    public async Task When_one_of_two_riders_at_a_stop_cancels_the_stop_stays()
    {
        await using var test = await StartFleet();
        await test.SignOn("cab", At(100));
        await test.Book("a", At(600), At(3000));
        await test.Book("b", At(600), At(3000));
        await test.Rounds();

        await test.Ride("a").Cancel();
        await Eventually.True(async () => (await test.Cab("cab").Get())!.Stops.Count == 2);

        var next = (await test.Cab("cab").Get())!.Stops[0];
        Assert.Equal(("b", StopType.Pickup, At(600).ToPosition()), (next.Ride, next.Type, next.Position));
    }

    [Fact]
    public async Task Riders_at_one_stop_may_board_in_any_order()
    {
        await using var test = await StartFleet();
        await test.SignOn("cab", At(100));
        await test.Book("a", At(600), At(3000));
        await test.Book("b", At(600), At(3000));
        await test.Rounds();

        var second = (await test.Cab("cab").Get())!.Stops[1].Ride;

        Assert.Equal(1, (await test.Confirm("cab", second, StopType.Pickup)).Value!.SeatsTaken);
    }

    [Fact]
    public async Task Signing_on_needs_a_fleet_a_position_and_sensible_seats()
    {
        await using var fleet = await StartFleet();
        await using var none = await TestCity.Start();
        var report = new CabReport { Position = At(100).ToPosition() };

        Assert.Equal("no_fleet", (await none.Cab("cab").Report(report)).Refusal!.Reason);
        Assert.Equal("position", (await fleet.Cab("cab").Report(new CabReport())).Refusal!.Field);
        Assert.Equal("seats", (await fleet.Cab("cab").Report(report with { Seats = 17 })).Refusal!.Field);
        Assert.True((await fleet.Cab("cab").Report(report)).Created);
        Assert.False((await fleet.Cab("cab").Report(report)).Created);
    }
}
