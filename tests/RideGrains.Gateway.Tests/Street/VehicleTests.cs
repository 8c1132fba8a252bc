using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Street.Road;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>Minibuses, wheelchair places and the ends of shifts, as callers meet them.</summary>
public class VehicleTests
{
    [Fact]
    public async Task A_party_is_judged_against_the_largest_cab_that_has_signed_on_also_after_a_restart()
    {
        await using var shift = await Shift.Start();
        await Quote(shift, seats: 12).IsRefused(422, "too_many_seats", "seats");
        var driver = await shift.SignOn("bus");
        await driver.Put(new { seats = 12 }).Ok<CabView>();

        await shift.DeactivateGrains();

        await Quote(shift, seats: 13).IsRefused(422, "too_many_seats", "seats");
        Assert.Equal("bus", (await shift.Assign("party", seats: 12)).Cab);
        await driver.Finish();
        await driver.Put(new { seats = 3 }).Ok<CabView>();
        await Quote(shift, seats: 4).IsRefused(422, "too_many_seats", "seats");
    }

    [Fact]
    public async Task A_cab_that_has_been_deleted_no_longer_counts()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("bus");
        await driver.Put(new { seats = 12, onDuty = false }).Ok<CabView>();
        driver.HasSignal = false;
        await Quote(shift, seats: 12).Ok<Quote>();

        await shift.Skip(TimeSpan.FromDays(8));
        await shift.Wait(120);

        Assert.Equal(404, (await shift.Send("GET /v1/cabs/bus")).Status);
        await Quote(shift, seats: 12).IsRefused(422, "too_many_seats", "seats");
    }

    [Fact]
    public async Task One_cab_must_have_both_the_seats_and_the_wheelchair_places()
    {
        await using var shift = await Shift.Start();
        await Quote(shift, wheelchairs: 1).IsRefused(422, "too_many_wheelchairs", "wheelchairs");
        await (await shift.SignOn("bus")).Put(new { seats = 12 }).Ok<CabView>();
        await (await shift.SignOn("van")).Put(new { seats = 4, wheelchairs = 1 }).Ok<CabView>();

        Assert.Equal(300 + 120, (await Quote(shift, seats: 4, wheelchairs: 1).Ok<Quote>()).MaxWaitSeconds);
        await Quote(shift, seats: 5, wheelchairs: 1).IsRefused(422, "too_many_wheelchairs", "wheelchairs");
        await Quote(shift, wheelchairs: 2).IsRefused(422, "too_many_wheelchairs", "wheelchairs");
        await Quote(shift, wheelchairs: -1).IsRefused(400, "invalid_field", "wheelchairs");
    }

    [Fact]
    public async Task A_wheelchair_shows_on_the_ride_and_on_the_stop_list_and_holds_its_place()
    {
        await using var shift = await Shift.Start();
        await shift.SignOn("near");
        var driver = await shift.SignOn("van", 500);
        await driver.Put(new { wheelchairs = 1 }).Ok<CabView>();
        await shift
            .Send(
                "POST /v1/rides",
                new
                {
                    id = "a",
                    pickup = At(0),
                    dropoff = At(3000),
                    wheelchairs = 1,
                }
            )
            .Ok<RideView>();
        await shift.NextRound();
        await shift.DeactivateGrains();

        var pickup = (await driver.View()).Stops[0];

        Assert.Equal((1, 1), (pickup.Wheelchairs, (await shift.Ride("a")).Wheelchairs));
        Assert.Equal(50 + 120, (pickup.Eta - shift.Now).TotalSeconds, tolerance: 0.1);
        await driver.Put(new { wheelchairs = 0 }).IsRefused(409, "seats_in_use", "wheelchairs");
        Assert.Equal(1, (await driver.PickUp("a")).WheelchairsTaken);
    }

    [Fact]
    public async Task A_shift_that_is_cut_short_gives_back_the_riders_who_would_arrive_after_it()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("aboard", 5000));
        await shift.Assign("short", from: 1000, to: 2000);
        await shift.Assign("long", from: 1500, to: 4500);
        var end = shift.Now.AddSeconds(300);

        var cab = await driver.Put(new { shiftEndsAt = end }).Ok<CabView>();

        Assert.Equal(["Pickup short", "Dropoff short", "Dropoff aboard"], cab.StopList());
        Assert.Equal(["cab_shift_ends"], (await shift.Ride("long")).Events());
        await shift.DeactivateGrains();
        await shift.NextRound();
        Assert.Equal((end, RideStatus.Waiting), ((await driver.Report()).ShiftEndsAt, (await shift.Ride("long")).Status));
    }

    [Fact]
    public async Task The_end_of_a_shift_may_be_repeated_once_it_has_passed_and_goes_with_signing_off()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");
        var report = new { shiftEndsAt = shift.Now.AddMinutes(1) };
        await driver.Put(report).Ok<CabView>();
        await shift.Wait(180);

        Assert.Equal(report.shiftEndsAt, (await driver.Put(report).Ok<CabView>()).ShiftEndsAt);
        Assert.Null((await driver.SignOff()).ShiftEndsAt);
        await driver.Put(report).IsRefused(400, "invalid_field", "shiftEndsAt");
    }

    [Fact]
    public async Task A_driver_who_fell_silent_is_not_held_to_the_end_of_the_last_shift()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");
        await driver.Put(new { shiftEndsAt = shift.Now.AddMinutes(1) }).Ok<CabView>();
        driver.HasSignal = false;
        await shift.Wait(180);

        Assert.Null((await driver.Report()).ShiftEndsAt);
    }

    private static Task<Reply> Quote(Shift shift, int seats = 1, int wheelchairs = 0) =>
        shift.Send(
            "POST /v1/quotes",
            new
            {
                pickup = At(0),
                dropoff = At(3000),
                seats,
                wheelchairs,
            }
        );
}
