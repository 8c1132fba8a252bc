using RideGrains.Contracts;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Rides;

public class RideGrainTests
{
    // 3,218.688 m is two miles, and takes 321.87 s: 2.50 + 3.58 + 1.8776 = 7.9576 alone, 7.1618 pooled.
    private static readonly RideRequest TwoMiles = TestCity.Request(At(100), At(3318.688));

    [Fact]
    public async Task A_lone_rider_is_held_then_driven_by_the_clock_and_billed_the_quote()
    {
        await using var test = await TestCity.Start();
        var quote = (await test.Grains.GetGrain<ICityGrain>(0).Quote(TwoMiles)).Value!;
        var booked = await test.Ride("a").Book(TwoMiles);
        Assert.Equal((7.96m, 7.16m), (quote.SoloFare, quote.FareCeiling));
        Assert.Equal((true, 7.16m), (booked.Created, booked.Value!.FareCeiling));

        await test.Rounds(3);
        Assert.Equal(RideStatus.Waiting, (await test.View("a")).Status);
        await test.Rounds();
        Assert.Equal(
            (RideStatus.Aboard, Noon.AddSeconds(120)),
            await test.View("a") is var aboard ? (aboard.Status, aboard.PickedUpAt) : default
        );

        await test.Rounds(11);
        var done = await test.View("a");
        Assert.Equal((RideStatus.Completed, 7.16m, 5.97m), (done.Status, done.Fare, done.DriverPay));
        Assert.Equal(441.87, (done.DroppedOffAt!.Value - Noon).TotalSeconds, tolerance: 0.01);
        Assert.Equal(1.19m, (await test.Today()).Profit);
    }

    [Fact]
    public async Task The_same_booking_again_is_no_new_ride_and_another_is_a_conflict()
    {
        await using var test = await TestCity.Start();
        await test.Ride("a").Book(TwoMiles);
        await test.Deactivate("ride");

        var again = await test.Ride("a").Book(TwoMiles);
        var other = await test.Ride("a").Book(TwoMiles with { Seats = 2 });
        await test.Rounds(16);

        Assert.Equal((false, RideStatus.Waiting), (again.Created, again.Value!.Status));
        Assert.Equal(RefusalKind.Conflict, other.Refusal!.Kind);
        Assert.Equal(1, (await test.Today()).Requests);
    }

    [Theory]
    [InlineData("page", true)]
    [InlineData("page", false)]
    [InlineData("ride", true)]
    [InlineData("ride", false)]
    public async Task A_booking_retried_after_a_failed_write_gives_one_ride_and_one_fare(string record, bool committed)
    {
        await using var test = await TestCity.Start();
        test.Storage.FailOnce(record, committed ? Fault.After : Fault.Before);

        await Assert.ThrowsAsync<IOException>(() => test.Ride("a").Book(TwoMiles));
        Assert.NotNull((await test.Ride("a").Book(TwoMiles)).Value);
        await test.Rounds(20);

        var today = await test.Today();
        Assert.Equal((1, 7.16m), (today.Requests, today.Fares));
        Assert.Equal(2, test.Stops.Count);
        Assert.Equal(0, (await test.Grains.GetGrain<IZoneGrain>("0_0").Get()).OpenRides);
    }

    [Fact]
    public async Task A_request_that_cannot_be_served_is_refused_with_its_field_and_stores_nothing()
    {
        await using var test = await TestCity.Start();
        (RideRequest Request, string Reason, string Field)[] cases =
        [
            (TwoMiles with { Dropoff = TwoMiles.Pickup }, "zero_length", "dropoff"),
            (TwoMiles with { Seats = 4 }, "too_many_seats", "seats"),
            (TwoMiles with { Seats = 0 }, "invalid_field", "seats"),
            (TwoMiles with { Pickup = new Position(double.NaN, 0) }, "invalid_field", "pickup.lat"),
            (TwoMiles with { Dropoff = new Position(0, 181) }, "invalid_field", "dropoff.lon"),
            (TwoMiles with { DetourSensitivity = -1 }, "invalid_field", "detourSensitivity"),
        ];

        foreach (var (request, reason, field) in cases)
        {
            var refusal = (await test.Ride("a").Book(request)).Refusal!;
            Assert.Equal((reason, field), (refusal.Reason, refusal.Field));
        }

        Assert.Equal("id", (await test.Ride("a\nb").Book(TwoMiles)).Refusal!.Field);
        Assert.Empty(test.Storage.Names);
    }

    [Fact]
    public async Task Cancelling_is_safe_to_repeat_before_pickup_and_a_conflict_after_it()
    {
        await using var test = await TestCity.Start();
        await test.Ride("early").Book(TwoMiles);
        await test.Ride("late").Book(TwoMiles with { Pool = false });

        Assert.Equal(RideStatus.Cancelled, (await test.Ride("early").Cancel()).Value!.Status);
        await test.Rounds();

        Assert.Equal("rider_cancelled", (await test.Ride("early").Cancel()).Value!.Reason);
        Assert.Equal("already_picked_up", (await test.Ride("late").Cancel()).Refusal!.Reason);
        Assert.Equal(RefusalKind.NotFound, (await test.Ride("never").Cancel()).Refusal!.Kind);
        Assert.Equal(1, (await test.Today()).Cancelled);
    }

    [Fact]
    public async Task Theta_is_fixed_at_booking()
    {
        await using var test = await TestCity.Start();
        await test.Book("before", At(100), At(3000));
        await test.Policy.Pin(70);
        await test.Rounds();

        Assert.Equal(70, (await test.Book("after", At(100), At(3000))).Theta);
        Assert.Equal(40, (await test.View("before")).Theta);
    }

    [Fact]
    public async Task A_full_pool_refuses_at_once_and_recovers()
    {
        await using var test = await TestCity.Start(settings: new GrainSettings { Stepped = true, MaxWaitingPerZone = 2 });
        await test.Ride("a").Book(TwoMiles);
        await test.Ride("b").Book(TwoMiles);

        Assert.Equal(RefusalKind.Overloaded, (await test.Ride("c").Book(TwoMiles)).Refusal!.Kind);
        await test.Rounds();
        Assert.True((await test.Ride("c").Book(TwoMiles)).Created);
    }

    [Fact]
    public async Task Finished_rides_and_their_cabs_expire_and_the_report_stays()
    {
        await using var test = await TestCity.Start(
            settings: new GrainSettings { Stepped = true, Retention = TimeSpan.FromMinutes(10) }
        );
        await test.Ride("a").Book(TwoMiles);
        await test.Rounds(19);
        var cab = (await test.View("a")).Cab!;
        Assert.NotNull(await test.Cab(cab).Get());

        await test.Rounds();

        Assert.Null(await test.Ride("a").Get());
        Assert.Null(await test.Cab(cab).Get());
        Assert.DoesNotContain(test.Storage.Names, name => name is "ride" or "cab" or "page-0");
        Assert.Equal(7.16m, (await test.Today()).Fares);
    }
}
