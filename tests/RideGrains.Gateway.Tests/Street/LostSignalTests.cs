using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>The driver takes the rider, has no signal for longer than the silence limit, and then reports the pickup.</summary>
public class LostSignalTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_late_pickup_is_accepted_and_the_second_cab_is_released(bool deactivate)
    {
        await using var shift = await Shift.Start();
        var (first, pickedUpAt) = await LeaveWithoutSignal(shift);
        var second = await shift.SignOn("second", 1000);
        await first.DriveTo(2000);
        Assert.Equal("second", (await shift.Ride("a")).Cab);
        await (deactivate ? shift.DeactivateGrains() : Task.CompletedTask);

        await first.PickUp("a", pickedUpAt);
        await first.PickUp("a", pickedUpAt);

        await Eventually.True(async () => (await second.View()).Stops.Count == 0);
        await second.Confirm("a", "pickup").IsRefused(409, "no_such_stop");
        await first.Finish();
        var ride = await shift.Ride("a");
        ride.AssertCompleted(fare: 7.20m, pay: 6.00m);
        Assert.Equal(("first", pickedUpAt), (ride.Cab, ride.PickedUpAt));
        Assert.Equal(["cab_silent", "pickup_reported_late"], ride.Events());
        await shift.AssertReportAddsUp();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_ride_that_was_given_up_is_reopened_and_counted_once_with_its_real_wait(bool deactivate)
    {
        await using var shift = await Shift.Start();
        var (first, pickedUpAt) = await LeaveWithoutSignal(shift);
        await first.DriveTo(3000);
        await shift.Wait(300);
        Assert.Equal(RideStatus.Rejected, (await shift.Ride("a")).Status);
        await shift.AssertReportAddsUp();
        await (deactivate ? shift.DeactivateGrains() : Task.CompletedTask);

        await first.PickUp("a", pickedUpAt);
        await shift.AssertReportAddsUp();
        await first.DropOff("a", pickedUpAt.AddSeconds(300));

        var ride = await shift.Ride("a");
        ride.AssertCompleted(fare: 7.20m, pay: 6.00m);
        Assert.Equal(["cab_silent", "reopened"], ride.Events());
        Assert.Null(ride.Reason);
        await shift.AssertReportAddsUp();
        Assert.Equal(30, (await shift.Report(shift.Now)).Total.MeanWaitSeconds);
    }

    [Fact]
    public async Task The_time_of_the_pickup_stands_when_the_same_cab_has_been_given_the_ride_again()
    {
        await using var shift = await Shift.Start();
        var (first, pickedUpAt) = await LeaveWithoutSignal(shift);
        await first.DriveTo(1700);
        await first.Report();
        await first.DriveTo(2000);
        Assert.Equal("first", (await shift.Ride("a")).Cab);

        await first.PickUp("a", pickedUpAt);
        await first.Finish();

        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 6.00m);
    }

    [Fact]
    public async Task It_is_refused_when_another_cab_has_picked_the_rider_up()
    {
        await using var shift = await Shift.Start();
        var (first, pickedUpAt) = await LeaveWithoutSignal(shift);
        var second = await shift.SignOn("second");
        await shift.Wait(200);
        await second.PickUp("a");

        await first.Confirm("a", "pickup", pickedUpAt).IsRefused(409, "no_such_stop");

        Assert.Empty((await first.View()).Stops);
        Assert.Equal("second", (await shift.Ride("a")).Cab);
    }

    [Theory]
    [InlineData("cancel")]
    [InlineData("abort")]
    public async Task It_is_refused_when_the_rider_or_an_operator_has_ended_the_ride(string action)
    {
        await using var shift = await Shift.Start();
        var (first, pickedUpAt) = await LeaveWithoutSignal(shift);
        await shift.Wait(200);
        await shift.Order("a", action).Ok<RideView>();

        await first.Confirm("a", "pickup", pickedUpAt).IsRefused(409, "no_such_stop");

        Assert.Equal(RideStatus.Cancelled, (await shift.Ride("a")).Status);
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task With_a_co_rider_aboard_the_pay_is_split_as_if_the_message_had_been_on_time()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 4000));
        await shift.Assign("b", from: 1000, to: 4000);
        driver.HasSignal = false;
        var pickedUpAt = shift.Now.AddSeconds(70);
        await shift.Wait(270);

        await driver.PickUp("b", pickedUpAt);
        await shift.Wait(100);
        await driver.DropOff("a");
        await driver.DropOff("b");

        // The run pays 0.75 × (2 + 4 + 4) = 7.50. They halve the 4.50 of the last 3 km.
        (await shift.Ride("a")).AssertCompleted(fare: 9.00m, pay: 5.25m);
        (await shift.Ride("b")).AssertCompleted(fare: 7.20m, pay: 2.25m);
        await shift.AssertReportAddsUp();
    }

    private static async Task<(Driver Driver, DateTimeOffset PickedUpAt)> LeaveWithoutSignal(Shift shift)
    {
        var driver = await shift.SignOn("first");
        await shift.Assign("a");
        driver.HasSignal = false;
        return (driver, shift.Now);
    }
}
