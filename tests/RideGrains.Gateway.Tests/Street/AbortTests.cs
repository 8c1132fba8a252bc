using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>An operator ends a ride unbilled.</summary>
public class AbortTests
{
    [Fact]
    public async Task With_the_rider_aboard_the_seat_is_freed_and_the_co_rider_bears_no_more_pay()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000), ("b", 3000));
        await driver.DriveTo(1000);

        await shift.Order("b", "abort", new { note = "Unruly" }).Ok<RideView>();
        var ride = await shift.Order("b", "abort", new { note = "Unruly" }).Ok<RideView>();

        Assert.Equal((RideStatus.Cancelled, "aborted", null), (ride.Status, ride.Reason, ride.Fare));
        var entry = Assert.Single(ride.History);
        Assert.Equal(("aborted", "ops", "Unruly", shift.Now), (entry.Event, entry.By, entry.Note, entry.Time));
        Assert.Equal(["Dropoff a"], (await driver.DropOff("b")).StopList());
        await driver.Finish();

        // The run's 6.00, less b's half of the first kilometre's 1.50, and of at most the 10 s in which a driver takes an order
        // in.
        var coRider = await shift.Ride("a");
        Assert.Equal(7.20m, coRider.Fare);
        Assert.InRange(coRider.DriverPay!.Value, 5.17m, 5.25m);
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task It_needs_no_body_and_refuses_a_ride_that_has_ended_otherwise()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("done", 3000));
        await driver.Finish();
        await shift.Book("waiting");

        await shift.Order("waiting", "abort", new { note = new string('x', 501) }).IsRefused(400, "invalid_field", "note");
        await shift.Order("done", "abort").IsRefused(409, "already_finished");
        await shift.Order("unknown", "abort").IsRefused(404, "not_found");

        Assert.Equal("aborted", (await shift.Order("waiting", "abort").Ok<RideView>()).Reason);
        await shift.AssertReportAddsUp();
    }
}
