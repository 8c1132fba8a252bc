using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>A confirmation that is very late, or comes from a wrong clock, must not inflate the pay.</summary>
public class PayCapTests
{
    [Fact]
    public async Task A_drop_off_two_hours_late_is_paid_up_to_the_cap_and_flagged()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000));
        await driver.DriveTo(3000);
        await shift.Skip(TimeSpan.FromHours(2));
        Assert.Equal(["overdue_dropoff"], (await shift.Ride("a")).Flags);
        await shift.DeactivateGrains();

        await driver.DropOff("a");
        await driver.DropOff("a");

        // 1.5 × 300 s + 300 s = 750 s are paid: 0.75 × (2 + 3 + 7.50) = 9.375.
        var ride = await shift.Ride("a");
        Assert.InRange(ride.DriverPay!.Value, 9.37m, 9.38m);
        ride.AssertCompleted(fare: 7.20m, ride.DriverPay.Value, "capped_pay", "overdue_dropoff");
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task With_its_real_time_the_late_drop_off_is_paid_as_usual_and_loses_its_flag()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000));
        await driver.DriveTo(3000);
        var arrivedAt = shift.Now;
        await shift.Skip(TimeSpan.FromHours(2));

        await driver.DropOff("a", arrivedAt);

        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 6.00m);
    }

    [Fact]
    public async Task The_cap_follows_the_settings_and_is_shared_by_those_aboard()
    {
        await using var shift = await Shift.Start(settings =>
        {
            settings.Dispatch.PayCapFactor = 2;
            settings.Dispatch.PayCapExtraSeconds = 100;
        });
        var driver = await shift.Board(("a", 3000), ("b", 3000));
        await driver.DriveTo(3000);
        await shift.Skip(TimeSpan.FromHours(2));

        await driver.Finish();

        // 700 s are paid: 0.75 × (3 + 7) = 7.50 is halved, and the first rider carries the base of 1.50.
        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 5.25m, "capped_pay", "overdue_dropoff");
        (await shift.Ride("b")).AssertCompleted(fare: 7.20m, pay: 3.75m, "capped_pay", "overdue_dropoff");
    }

    [Fact]
    public async Task Paid_distance_is_capped_too()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000));
        await driver.DriveTo(7000);

        await driver.DropOff("a", metres: 7000);

        // 1.5 × 3 km + 1 km are paid, and all 700 s: 0.75 × (2 + 5.50 + 7) = 10.875. The fare stays at the promise.
        var ride = await shift.Ride("a");
        Assert.InRange(ride.DriverPay!.Value, 10.87m, 10.88m);
        ride.AssertCompleted(fare: 7.20m, ride.DriverPay.Value, "capped_pay", "dropoff_elsewhere");
    }

    [Theory]
    [InlineData("1970-01-01T00:00:00Z")]
    [InlineData("0001-01-01T00:00:00Z")]
    [InlineData("9999-12-31T23:59:59Z")]
    public async Task A_pickup_from_a_wrong_clock_counts_from_its_message_and_is_flagged(string time)
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first", -1000);
        await shift.Assign("a");
        await driver.DriveTo(0);

        await driver
            .Post(
                "stops",
                new
                {
                    ride = "a",
                    type = "pickup",
                    at = time,
                }
            )
            .Ok<CabView>();
        await driver.Finish();

        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 6.00m, "implausible_stop");
    }
}
