using static RideGrains.Gateway.Tests.Street.Road;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>Stops are made, or their messages arrive, in another order than the list's.</summary>
public class StopOrderTests
{
    [Fact]
    public async Task The_far_rider_is_dropped_first_and_the_other_gets_the_discount_of_the_real_detour()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("near", 2500), ("far", 3000));
        await driver.DriveTo(3000);

        var cab = await driver.DropOff("far");
        Assert.Equal(["Dropoff near"], cab.StopList());
        await driver.Finish();

        // 3.5 km for 2.5 km is a detour of 0.4: 7.00 × (0.9 - 0.4 × tan 40°) = 3.95. The run pays 0.75 × (2 + 3.5 + 3.5) = 6.75.
        (await shift.Ride("near")).AssertCompleted(fare: 3.95m, pay: 4.50m);
        (await shift.Ride("far")).AssertCompleted(fare: 7.20m, pay: 2.25m);
        await shift.AssertReportAddsUp();
        Assert.Equal(0.2, (await shift.Report(shift.Now)).Total.MeanDetour, tolerance: 0.001);
    }

    [Fact]
    public async Task The_second_pickup_is_made_first_and_the_rest_is_planned_anew()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first", -200);
        await shift.Assign("a", from: 0, to: 5000);
        await shift.Assign("b", from: 500, to: 5000);
        await driver.DriveTo(500);

        var cab = await driver.PickUp("b");
        Assert.Equal("Pickup a", cab.StopList()[0]);
        await driver.Finish();

        // b rides 5.5 km for 4.5 km: 11.00 × (0.9 - 0.222 × tan 40°) = 7.85. The run pays 0.75 × (2 + 5.5 + 5.5) = 9.75.
        (await shift.Ride("a")).AssertCompleted(fare: 10.80m, pay: 3.75m);
        (await shift.Ride("b")).AssertCompleted(fare: 7.85m, pay: 6.00m);
    }

    [Fact]
    public async Task Drop_offs_whose_messages_are_swapped_keep_their_times_and_add_no_driving()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("near", 2000), ("far", 3000));
        var start = shift.Now;
        await driver.DriveTo(3000);

        await driver.DropOff("far", start.AddSeconds(300));
        var cab = await driver.DropOff("near", start.AddSeconds(200));

        var near = await shift.Ride("near");
        Assert.Equal((5.40m, start.AddSeconds(200)), (near.Fare, near.DroppedOffAt));
        Assert.Equal((3000, 3000), (MetresOf(cab.Position), cab.OdometerMetres));
        await shift.AssertReportAddsUp();
        var total = (await shift.Report(shift.Now)).Total;
        Assert.Equal((6.00m, 0), (total.DriverPay, total.MeanDetour));
    }

    [Fact]
    public async Task Pickups_whose_messages_are_swapped_keep_their_times_and_add_no_driving()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");
        await shift.Assign("a", from: 0, to: 3000);
        await shift.Assign("b", from: 1000, to: 3000);
        var start = shift.Now;
        await driver.DriveTo(1000);

        await driver.PickUp("b", start.AddSeconds(100));
        var cab = await driver.PickUp("a", start);
        await driver.Finish();

        // The run pays 6.00, of which b has the base, as the first to be reported, and half of the last 2 km.
        Assert.Equal(1000, MetresOf(cab.Position));
        Assert.Equal(start, (await shift.Ride("a")).PickedUpAt);
        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 3.00m, "implausible_stop");
        (await shift.Ride("b")).AssertCompleted(fare: 5.40m, pay: 3.00m);
    }

    [Fact]
    public async Task Only_the_impossible_is_refused()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");
        await shift.Assign("a", from: 0, to: 500, seats: 2);
        await shift.Assign("b", from: 600, to: 3000, seats: 2);

        await driver.Confirm("a", "dropoff").IsRefused(409, "not_next_stop");
        await driver.PickUp("a");
        await driver.Confirm("b", "pickup").IsRefused(409, "too_few_seats");
        await driver.Confirm("a", "no_show").IsRefused(409, "no_such_stop");
        await driver.Confirm("unknown", "pickup").IsRefused(409, "no_such_stop");

        Assert.Equal(["Dropoff a", "Pickup b", "Dropoff b"], (await driver.View()).StopList());
    }
}
