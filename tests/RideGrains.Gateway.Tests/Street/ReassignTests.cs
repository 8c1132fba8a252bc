using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>An operator gives a ride another cab.</summary>
public class ReassignTests
{
    [Fact]
    public async Task The_named_cab_gets_it_however_far_and_a_repeat_changes_nothing()
    {
        await using var shift = await Shift.Start();
        var near = await shift.SignOn("near");
        await shift.Assign("a");
        var far = await shift.SignOn("far", -5000);

        await shift.Order("a", "reassign", new { cab = "far" }).Ok<RideView>();
        var ride = await shift.Order("a", "reassign", new { cab = "far" }).Ok<RideView>();

        var entry = Assert.Single(ride.History);
        Assert.Equal(("reassigned", "far", "ops", shift.Now), (entry.Event, entry.Cab, entry.By, entry.Time));
        Assert.Empty((await near.View()).Stops);
        await far.Finish();
        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 6.00m, "late_pickup");
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task With_no_body_the_next_round_finds_another_cab_and_a_repeat_leaves_it_there()
    {
        await using var shift = await Shift.Start();
        await shift.SignOn("near");
        await shift.Assign("a");
        await shift.SignOn("other", -1000);

        var waiting = await shift.Order("a", "reassign").Ok<RideView>();
        await shift.NextRound();
        var repeated = await shift.Order("a", "reassign", new { }).Ok<RideView>();

        Assert.Equal((RideStatus.Waiting, "other"), (waiting.Status, repeated.Cab));
        Assert.Equal("ops", Assert.Single(repeated.History).By);
    }

    [Fact]
    public async Task Without_a_fleet_a_new_cab_comes()
    {
        await using var shift = await Shift.Start(settings =>
        {
            settings.Dispatch.Fleet = false;
            settings.Dispatch.BoardingSeconds = 60;
        });
        var before = await shift.Assign("a");

        await shift.Order("a", "reassign").Ok<RideView>();
        await shift.Wait(420);

        var ride = await shift.Ride("a");
        ride.AssertCompleted(fare: 7.20m, pay: 6.00m);
        Assert.NotEqual(before.Cab, ride.Cab);
    }

    [Fact]
    public async Task A_refused_order_says_why_and_leaves_the_ride_where_it_is()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");
        await shift.Assign("a", seats: 2);
        await (await shift.SignOn("off")).SignOff();
        await (await shift.SignOn("small")).Put(new { seats = 1 }).Ok<CabView>();
        Task<Reply> Reassign(string cab) => shift.Order("a", "reassign", new { cab });

        await Reassign("unknown").IsRefused(404, "not_found", "cab");
        await Reassign("").IsRefused(400, "invalid_field", "cab");
        await Reassign("off").IsRefused(409, "cab_unavailable", "cab");
        await Reassign("small").IsRefused(409, "cab_cannot_take_ride", "cab");
        await shift.Order("unknown", "reassign").IsRefused(404, "not_found");
        await driver.PickUp("a");
        await Reassign("small").IsRefused(409, "already_picked_up");
        await driver.Finish();
        await shift.Order("a", "reassign").IsRefused(409, "already_finished");

        Assert.Empty((await shift.Ride("a")).History);
    }
}
