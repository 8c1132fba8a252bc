using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>A cab does not come. Its rider moves when the promise is at risk and another cab is clearly sooner.</summary>
public class StalledCabTests
{
    [Theory]
    [InlineData("reports that it stands")]
    [InlineData("calls with no position")]
    [InlineData("drives the other way")]
    public async Task The_rider_moves_to_the_cab_at_the_kerb_and_is_picked_up_within_the_limit(string how)
    {
        await using var shift = await Shift.Start();
        var stalled = await shift.SignOn("stalled", -1000);
        var booked = await shift.Assign("a");
        var idle = await shift.SignOn("idle");
        stalled.HasSignal = how != "calls with no position";

        for (var round = 0; round < 20 && (await shift.Ride("a")).Cab == "stalled"; round++)
        {
            await stalled.Put(new { }).Ok<CabView>();
            await (how == "drives the other way" ? stalled.DriveTo(stalled.Metres - 300) : shift.NextRound());
        }

        Assert.Empty((await stalled.View()).Stops);
        await idle.Finish();
        var ride = await shift.Ride("a");
        ride.AssertCompleted(fare: 7.20m, pay: 6.00m);
        Assert.Equal(["moved"], ride.Events());
        Assert.InRange((ride.PickedUpAt - booked.BookedAt)!.Value.TotalSeconds, 60, 300);
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task A_nearer_cab_moves_nobody_while_the_promise_holds()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("far", -2200);
        await shift.Assign("a");
        await shift.SignOn("idle");

        await shift.Wait(30);
        await driver.Finish();

        var ride = await shift.Ride("a");
        Assert.Equal(("far", RideStatus.Completed), (ride.Cab, ride.Status));
        Assert.Empty(ride.History);
    }

    [Fact]
    public async Task A_small_gain_moves_nobody_and_the_late_pickup_is_flagged()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("late", -2400);
        await shift.Assign("a");
        await shift.Wait(30);
        await driver.DriveTo(-2100);
        await shift.Wait(40);
        await driver.DriveTo(-1800);
        await shift.Wait(40);
        await driver.DriveTo(-1500);

        // It needs 150 s, and the other 100 s. The rider waits 30 s for the round, 110 s of halts and 240 s of driving.
        await shift.SignOn("other", 1000);
        await driver.Finish();

        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 6.00m, "late_pickup");
        await shift.AssertReportAddsUp();
        Assert.Equal(380, (await shift.Report(shift.Now)).Total.MeanWaitSeconds);
    }

    [Fact]
    public async Task A_rider_who_joins_a_stalled_cab_is_with_another_a_round_later()
    {
        await using var shift = await Shift.Start();
        await shift.Board(("a", 3000));
        await shift.Wait(600);
        await shift.SignOn("idle", -1000);

        await shift.Assign("b", from: 500, to: 3000);
        await shift.NextRound();

        Assert.Equal("idle", (await shift.Ride("b")).Cab);
    }

    [Fact]
    public async Task When_the_late_driver_signs_off_the_rider_gets_a_fresh_deadline_and_goes_first()
    {
        await using var shift = await Shift.Start();
        var late = await shift.SignOn("late", -1000);
        await shift.Assign("a", pool: false);
        await shift.Wait(900);
        Assert.Equal(["late_pickup"], (await shift.Ride("a")).Flags);
        await late.SignOff();
        await shift.Wait(60);

        // The rival is nearer to the one cab, and pays more.
        await shift.Book("rival", from: 1000, to: 9000, pool: false);
        var next = await shift.SignOn("next", 1000);
        await shift.NextRound();

        Assert.Equal(["Pickup a", "Dropoff a"], (await next.View()).StopList());
        Assert.Equal(["cab_signed_off"], (await shift.Ride("a")).Events());
    }

    [Fact]
    public async Task A_cab_that_is_late_still_takes_a_rider_who_makes_nobody_worse_off()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000));

        // A ride of 300 s may take 450 s, and this one will take 900 s.
        await shift.Wait(600);
        await driver.DriveTo(300);
        await shift.Book("behind", from: 200, to: 3000);
        await shift.Assign("ahead", from: 1000, to: 2500);
        await driver.Finish();

        Assert.Null((await shift.Ride("behind")).Cab);
        Assert.Equal(RideStatus.Completed, (await shift.Ride("ahead")).Status);
        Assert.All((await shift.Ride("a")).SirHistory, stage => Assert.True(stage.Benefit >= 0));
    }
}
