using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>No ride stays open for ever, whatever its driver leaves unsaid.</summary>
public class DeadlineTests
{
    [Fact]
    public async Task After_an_hour_of_silence_the_arrival_is_assumed_and_flagged()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000));
        driver.HasSignal = false;
        await shift.Skip(TimeSpan.FromMinutes(50));
        Assert.Equal(RideStatus.Aboard, (await shift.Ride("a")).Status);
        await shift.DeactivateGrains();

        await shift.Skip(TimeSpan.FromMinutes(15));
        await driver.DropOff("a");

        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 6.00m, "assumed_arrival");
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task A_driver_who_keeps_calling_but_never_confirms_the_drop_off_loses_the_rider_after_hours()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000));
        await driver.DriveTo(3000);

        await shift.Skip(TimeSpan.FromHours(4));

        var ride = await shift.Ride("a");
        Assert.Equal((RideStatus.Completed, 7.20m), (ride.Status, ride.Fare));
        Assert.Contains("assumed_arrival", ride.Flags);
        Assert.InRange(ride.DriverPay!.Value, 6.00m, 9.38m);
        Assert.Empty((await driver.View()).Stops);
    }

    [Fact]
    public async Task A_driver_who_keeps_calling_but_never_comes_loses_the_ride()
    {
        await using var shift = await Shift.Start();
        await shift.SignOn("first", -1000);
        await shift.Assign("a");

        await shift.Skip(TimeSpan.FromMinutes(40));
        await shift.Wait(330);

        var ride = await shift.Ride("a");
        Assert.Equal(RideStatus.Rejected, ride.Status);
        Assert.Equal(["cab_overdue"], ride.Events());
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task A_ride_that_is_given_back_again_and_again_ends()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");
        await shift.Assign("a");

        for (var round = 0; round < 10; round++)
        {
            await driver.SignOff();
            await driver.Report();
            await shift.NextRound();
        }

        Assert.Equal("cabs_lost", (await shift.Ride("a")).Reason);
        await shift.AssertReportAddsUp();
    }
}
