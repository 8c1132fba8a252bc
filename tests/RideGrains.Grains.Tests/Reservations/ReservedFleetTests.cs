using RideGrains.Contracts;
using static RideGrains.Grains.Tests.Reservations.Journeys;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Reservations;

/// <summary>How a small fleet keeps its reservations. Cabs drive at 10 m/s.</summary>
public sealed class ReservedFleetTests
{
    private static readonly DateTimeOffset Due = Noon.AddMinutes(40);

    [Fact]
    public async Task The_only_cab_serves_riders_for_now_while_it_has_time_and_then_keeps_its_promise()
    {
        await using var test = await Start("cab");
        await test.Reserve("ahead", Request(Due));
        await test.DriveUntil(Noon.AddMinutes(5), "cab");
        await test.Book("short", At(0), At(2000), pool: false);
        await test.DriveUntil(Due.AddMinutes(-10), "cab");

        await test.Book("long", At(0), At(-9000));
        await test.DriveUntil(Due.AddMinutes(6), "cab");

        Assert.Equal(RideStatus.Completed, (await test.View("short")).Status);
        Assert.Equal(RideStatus.Rejected, (await test.View("long")).Status);
        Assert.Equal(Due, (await test.View("ahead")).PickedUpAt);
    }

    [Fact]
    public async Task A_cab_is_fetched_from_far_beyond_the_neighbouring_zones()
    {
        await using var test = await Start("cab");
        await test.Rounds();
        await test.Reserve("ahead", Request(Due, from: 20_000, to: 23_000));

        await test.DriveUntil(Due.AddMinutes(1), "cab");

        Assert.Equal(Due, (await test.View("ahead")).PickedUpAt);
    }

    [Fact]
    public async Task Reservations_pool_with_each_other_and_with_riders_for_now()
    {
        await using var test = await Start("one", "two");
        await test.Reserve("first", Request(Due, to: 6000));
        await test.Reserve("second", Request(Due.AddMinutes(2), from: 1000, to: 6000));
        await test.DriveUntil(Due.AddMinutes(1), "one", "two");
        await test.Book("now", At(2000), At(6000));

        await test.DriveUntil(Due.AddMinutes(15), "one", "two");

        var rides = await Task.WhenAll(test.View("first"), test.View("second"), test.View("now"));
        Assert.Single(rides.Select(ride => ride.Cab).Distinct());
        Assert.All(rides, ride => Assert.Equal(RideStatus.Completed, ride.Status));
        Assert.Equal(Due.AddMinutes(2), rides[1].PickedUpAt);
    }

    [Fact]
    public async Task A_full_fleet_refuses_and_names_a_time_that_works_also_after_a_restart()
    {
        await using var test = await Start("cab");
        var morning = Noon.AddHours(20);
        await test.Reserve("east", Request(morning));
        await test.Deactivate("reservations", "fleet");
        var west = Request(morning.AddMinutes(2), from: -3000, to: -6000);

        var quoted = await test.Grains.GetGrain<ICityGrain>(0).Quote(west);
        var refusal = (await test.Ride("west").Book(west)).Refusal!;

        // The first ride ends after 5 minutes, and the cab needs 10 more to come.
        Assert.Equal(refusal, quoted.Refusal);
        Assert.Equal(("fully_booked", "pickupAt"), (refusal.Reason, refusal.Field));
        Assert.InRange(refusal.NearestTime!.Value, morning.AddMinutes(-11), morning.AddMinutes(16));
        Assert.Null(await test.Ride("west").Get());
        await test.Reserve("west", west with { PickupAt = refusal.NearestTime });
        await test.SkipTo(morning.AddMinutes(-70));
        await test.DriveUntil(morning.AddMinutes(25), "cab");
        Assert.Equal(2, (await test.Today()).Served);
    }

    [Fact]
    public async Task Room_is_counted_in_seats_and_comes_back_with_a_cancellation_or_another_cab()
    {
        await using var test = await Start("cab");
        var request = Request(Noon.AddHours(5));
        async Task<string?> Book(string id) => (await test.Ride(id).Book(request)).Refusal?.Reason;

        Assert.Equal([null, null, null, "fully_booked"], [await Book("a"), await Book("b"), await Book("c"), await Book("d")]);
        await test.Ride("b").Cancel();
        Assert.Equal([null, "fully_booked"], [await Book("d"), await Book("e")]);
        await test.SignOn("other", At(0));
        Assert.Null(await Book("e"));
    }

    [Fact]
    public async Task A_cab_is_not_counted_on_just_after_its_shift_but_is_for_the_next_day()
    {
        await using var test = await Start("cab");
        await test.Cab("cab").Report(new CabReport { ShiftEndsAt = Noon.AddHours(2) });

        var afterShift = await test.Ride("a").Book(Request(Noon.AddHours(2)));

        Assert.Equal("fully_booked", afterShift.Refusal?.Reason);
        await test.Reserve("a", Request(Noon.AddDays(1)));
    }

    [Fact]
    public async Task A_reservation_that_no_cab_can_reach_is_flagged_early_until_one_signs_on()
    {
        await using var test = await Start();
        await test.Reserve("ahead", Request(Due));

        await test.Rounds();
        Assert.Equal(["at_risk"], (await test.View("ahead")).Flags);
        await test.SignOn("cab", At(500));
        await test.Rounds();

        var ride = await test.View("ahead");
        Assert.Equal((RideStatus.Assigned, Due), (ride.Status, ride.PickupEta));
        Assert.Empty(ride.Flags);
    }

    [Fact]
    public async Task A_driver_who_waits_for_a_window_is_not_held_up_and_cannot_call_a_no_show()
    {
        await using var test = await Start("cab");
        await test.Reserve("ahead", Request(Due, from: 1000));
        await test.Rounds();
        await test.SignOn("other", At(900));

        while (test.Clock.GetUtcNow() < Due.AddMinutes(-2))
        {
            await test.Rounds();
            await test.Cab("cab").Report(new CabReport { Position = At(0).ToPosition() });
        }

        var ride = await test.View("ahead");
        Assert.Equal(("cab", Due), (ride.Cab, ride.PickupEta));
        Assert.Equal("too_early", (await test.Confirm("cab", "ahead", StopType.NoShow)).Refusal?.Reason);
    }

    [Fact]
    public async Task A_reservation_that_loses_its_cab_keeps_its_window()
    {
        await using var test = await Start("cab");
        await test.Reserve("ahead", Request(Due));
        await test.Rounds();

        await test.Cab("cab").Report(new CabReport { OnDuty = false });
        Assert.Equal(RideStatus.Scheduled, (await test.View("ahead")).Status);
        await test.DriveUntil(Due.AddMinutes(-10));
        await test.SignOn("other", At(2000));
        await test.DriveUntil(Due.AddMinutes(1), "other");

        Assert.Equal(Due, (await test.View("ahead")).PickedUpAt);
    }

    private static async Task<TestCity> Start(params string[] cabs)
    {
        var test = await TestCity.Start(Town.City.With(rules => rules with { Fleet = true, SilenceSeconds = null }));
        await Task.WhenAll(cabs.Select(cab => test.SignOn(cab, At(0))));
        return test;
    }
}
