using static RideGrains.Gateway.Tests.Street.Road;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>A drop-off says where it was.</summary>
public class DropoffElsewhereTests
{
    [Theory]
    [InlineData(true, 2.39)]
    [InlineData(false, 2.66)]
    public async Task A_rider_who_gets_out_early_pays_for_the_trip_to_there(bool pool, decimal fare)
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");
        await shift.Assign("a", to: 10_000, pool: pool);
        await driver.PickUp("a");
        await driver.DriveTo(330);

        await driver.DropOff("a", metres: 330);
        var cab = await driver.DropOff("a", metres: 330);

        // 2 + 0.33 + 0.33 = 2.66 alone, 2.394 pooled, and 1.995 for the driver.
        var ride = await shift.Ride("a");
        Assert.InRange(ride.DriverPay!.Value, 1.99m, 2.00m);
        ride.AssertCompleted(fare, ride.DriverPay.Value, "dropoff_elsewhere");
        Assert.Equal(330, MetresOf(Assert.Single(ride.History).Position!));
        Assert.Equal((330, 330), (MetresOf(cab.Position), cab.OdometerMetres));
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task The_co_rider_goes_on_from_there_with_no_detour()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000), ("b", 4000));
        await driver.DriveTo(1000);

        var cab = await driver.DropOff("b", metres: 1000);
        Assert.Equal(200, (cab.Stops.Single().Eta - shift.Now).TotalSeconds, tolerance: 0.1);
        await driver.Finish();

        // The run pays 6.00, of which b has half of the first kilometre's 1.50.
        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 5.25m);
        (await shift.Ride("b")).AssertCompleted(fare: 3.60m, pay: 0.75m, "dropoff_elsewhere");
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task A_position_near_the_planned_place_changes_nothing()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000));
        await driver.DriveTo(3000);

        await driver.DropOff("a", metres: 2900);

        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 6.00m);
    }
}
