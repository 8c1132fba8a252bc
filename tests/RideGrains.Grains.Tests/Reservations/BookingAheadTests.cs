using RideGrains.Contracts;
using static RideGrains.Grains.Tests.Reservations.Journeys;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Reservations;

/// <summary>The life of a reservation where cabs appear on demand. A trip of 3 km takes 300 s, and at most 450 s.</summary>
public sealed class BookingAheadTests
{
    private static readonly DateTimeOffset Tomorrow = Noon.AddHours(20);

    [Fact]
    public async Task A_reservation_outlasts_restarts_and_the_retention_and_is_picked_up_as_its_window_opens()
    {
        await using var test = await TestCity.Start(
            settings: new GrainSettings { Stepped = true, Retention = TimeSpan.FromHours(1) }
        );
        var booked = await test.Reserve("a", Request(Tomorrow) with { Pool = false });
        Assert.Equal(
            (RideStatus.Scheduled, Tomorrow, Tomorrow.AddSeconds(300)),
            (booked.Status, booked.PickupWindow!.From, booked.PickupWindow.To)
        );

        await test.Deactivate("reservations", "ride", "zone");
        await test.SkipTo(Tomorrow.AddMinutes(-2));
        Assert.Equal(RideStatus.Scheduled, (await test.View("a")).Status);
        await test.DriveUntil(Tomorrow.AddMinutes(6));

        var ride = await test.View("a");
        Assert.Equal((RideStatus.Completed, Tomorrow), (ride.Status, ride.PickedUpAt));
        Assert.Empty(ride.Flags);
        Assert.Equal(0, (await test.Today()).MeanWaitSeconds);

        await test.SkipTo(Tomorrow.AddDays(1));
        await test.Rounds();
        Assert.Null(await test.Ride("a").Get());
        Assert.DoesNotContain(test.Storage.Names, name => name.StartsWith("page", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(3600, 2850, 3150)]
    [InlineData(700, 0, 300)]
    [InlineData(400, 0, 100)]
    public async Task A_window_for_an_arrival_leaves_room_for_the_ride(int arrival, int opens, int closes)
    {
        await using var test = await TestCity.Start();
        var request = TestCity.Request(At(0), At(3000)) with { ArriveBy = Noon.AddSeconds(arrival) };

        var window = (await test.Reserve("a", request)).PickupWindow!;
        await test.DriveUntil(Noon.AddSeconds(arrival + 30));

        Assert.Equal(opens, (window.From - Noon).TotalSeconds, tolerance: 1.1);
        Assert.Equal(closes, (window.To - Noon).TotalSeconds, tolerance: 1.1);
        var ride = await test.View("a");
        Assert.InRange(ride.PickedUpAt!.Value, window.From, window.To);
        Assert.True(ride.DroppedOffAt <= request.ArriveBy);
    }

    [Fact]
    public async Task A_reservation_keeps_its_theta_counts_for_its_day_of_travel_and_teaches_the_learner_nothing()
    {
        await using var test = await TestCity.Start();
        await test.Policy.Pin(10);
        var booked = await test.Reserve("ahead", Request(Tomorrow));
        await test.Policy.Release();
        await test.SkipTo(Tomorrow.AddMinutes(-1));
        await test.Book("now", At(0, 5000), At(3000, 5000));
        await test.DriveUntil(Tomorrow.AddMinutes(10));

        var ahead = await test.View("ahead");
        var now = await test.View("now");
        Assert.Equal((10, booked.FareCeiling), (ahead.Theta, ahead.Fare));
        Assert.Equal(2, (await test.Today()).Served);
        Assert.Equal(0, (await test.Policy.Report(DateOnly.FromDateTime(Noon.Date)))!.Total.Requests);

        await test.SkipTo(Tomorrow.AddDays(1));
        var arm = Assert.Single((await test.Policy.Get()).Arms, arm => arm.Days > 0);
        Assert.Equal((now.Theta, 1), (arm.Theta, arm.Requests));
    }

    [Fact]
    public async Task A_cancelled_reservation_is_counted_once_on_its_day_and_gets_no_cab()
    {
        await using var test = await TestCity.Start();
        await test.Reserve("a", Request(Tomorrow));

        await test.Ride("a").Cancel();
        await test.Rounds();
        await test.Deactivate("reservations", "zone");
        await test.SkipTo(Tomorrow);
        await test.Rounds(2);

        var today = await test.Today();
        Assert.Equal((1, 1), (today.Requests, today.Cancelled));
        Assert.Empty(test.Stops);
    }

    [Theory]
    [InlineData("page", false)]
    [InlineData("page", true)]
    [InlineData("ride", false)]
    [InlineData("ride", true)]
    public async Task A_failed_write_at_the_booking_or_the_call_up_loses_nothing_and_counts_once(string record, bool isCommitted)
    {
        await using var test = await TestCity.Start();
        var fault = isCommitted ? Fault.After : Fault.Before;
        test.Storage.FailOnce(record, fault);
        Assert.False(await Ledgers.Survives(() => test.Reserve("a", Request(Tomorrow))));
        await test.Reserve("a", Request(Tomorrow));

        await test.SkipTo(Tomorrow.AddMinutes(-2));
        test.Storage.FailOnce(record, fault);
        await test.DriveUntil(Tomorrow.AddMinutes(10));

        var today = await test.Today();
        Assert.Equal((1, 1), (today.Requests, today.Served));
    }

    [Fact]
    public async Task No_zone_hears_of_a_reservation_before_its_call_up()
    {
        await using var test = await TestCity.Start();
        var booked = await Task.WhenAll(Enumerable.Range(0, 200).Select(number => test.Reserve($"r{number}", Request(Tomorrow))));

        await test.Rounds();

        var zone = await test.Grains.GetGrain<IZoneGrain>(booked[0].Zone).Get();
        Assert.Equal((0, 0), (zone.Waiting, zone.OpenRides));
    }

    [Fact]
    public async Task A_live_service_calls_its_reservations_up_by_itself()
    {
        await using var test = await TestCity.Start(settings: new GrainSettings { Tick = TimeSpan.FromMilliseconds(20) });
        await test.Reserve("a", Request(Tomorrow) with { Pool = false });

        test.Clock.SetUtcNow(Tomorrow.AddSeconds(-30));
        await Eventually.True(async () =>
            (await test.Grains.GetGrain<IZoneGrain>("0_0").Get()).Waiting == 1 || (await test.View("a")).Cab is not null
        );
        test.Clock.SetUtcNow(Tomorrow);

        await Eventually.True(async () => (await test.View("a")).Status == RideStatus.Aboard);
    }
}
