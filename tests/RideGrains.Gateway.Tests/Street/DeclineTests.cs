using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>The driver does not want a ride.</summary>
public class DeclineTests
{
    [Fact]
    public async Task The_ride_goes_to_a_farther_cab_and_a_repeat_changes_nothing()
    {
        await using var shift = await Shift.Start();
        var unwilling = await shift.SignOn("unwilling");
        await shift.Assign("a");

        Assert.Empty((await Decline(unwilling, "a").Ok<CabView>()).Stops);
        await shift.DeactivateGrains();
        var other = await shift.SignOn("other", -2000);
        await shift.NextRound();
        await Decline(unwilling, "a").Ok<CabView>();
        await other.Finish();

        var ride = await shift.Ride("a");
        ride.AssertCompleted(fare: 7.20m, pay: 6.00m);
        Assert.Equal(["cab_declined"], ride.Events());
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task With_no_other_cab_the_ride_is_rejected_and_the_cab_serves_other_riders()
    {
        await using var shift = await Shift.Start();
        var unwilling = await shift.SignOn("unwilling");
        await shift.Assign("a");

        await Decline(unwilling, "a").Ok<CabView>();
        await shift.Assign("b");
        await shift.Wait(300);

        Assert.Equal("no_cab", (await shift.Ride("a")).Reason);
        Assert.Equal(["Pickup b", "Dropoff b"], (await unwilling.View()).StopList());
    }

    [Fact]
    public async Task The_cab_is_not_sent_toward_the_rider_whom_it_has_declined()
    {
        await using var shift = await Shift.Start(settings => settings.Dispatch.Rebalancing = true);
        var unwilling = await shift.SignOn("unwilling", -2000);
        await shift.Assign("a");

        await Decline(unwilling, "a").Ok<CabView>();
        await shift.NextRound();

        Assert.Null((await unwilling.View()).HeadTo);
    }

    [Fact]
    public async Task A_rider_who_is_aboard_or_unknown_cannot_be_declined()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000));

        await Decline(driver, "a").IsRefused(409, "already_picked_up");
        await Decline(driver, "unknown").IsRefused(409, "no_such_stop");
        await driver.Post("decline", new { }).IsRefused(400, "missing_field", "ride");
    }

    private static Task<Reply> Decline(Driver driver, string ride) => driver.Post("decline", new { ride });
}
