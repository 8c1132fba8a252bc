using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Street.Road;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>A cab breaks down with riders aboard.</summary>
public class BreakdownTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Another_cab_fetches_the_rider_under_the_same_id_and_fare(bool deactivate)
    {
        await using var shift = await Shift.Start();
        var broken = await shift.Board(("a", 3000));
        var pickedUpAt = shift.Now;
        await broken.DriveTo(2000);

        var cab = await broken.Post("breakdown", new { position = At(2000) }).Ok<CabView>();
        await broken.Post("breakdown", new { position = At(2000) }).Ok<CabView>();
        await (deactivate ? shift.DeactivateGrains() : Task.CompletedTask);
        var rescuer = await shift.SignOn("rescuer", 2500);
        await shift.NextRound();

        Assert.Equal((false, 0, 0), (cab.OnDuty, cab.SeatsTaken, cab.Stops.Count));
        Assert.Equal([2000, 3000], (await rescuer.View()).Stops.Select(stop => MetresOf(stop.Position)));
        await broken.Confirm("a", "pickup", pickedUpAt).Ok<CabView>();
        await rescuer.Finish();

        // Each cab has a run: 0.75 × (2 + 2 + 2) = 4.50, and 0.75 × (2 + 1 + 1) = 3.00.
        var ride = await shift.Ride("a");
        ride.AssertCompleted(fare: 7.20m, pay: 7.50m, "breakdown");
        Assert.Equal(("rescuer", pickedUpAt, 0), (ride.Cab, ride.PickedUpAt, MetresOf(ride.Pickup)));
        var entry = Assert.Single(ride.History);
        Assert.Equal(("breakdown", "first", 4.50m), (entry.Event, entry.Cab, entry.DriverPay));
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task When_no_cab_can_come_the_ride_ends_unbilled()
    {
        await using var shift = await Shift.Start();
        var broken = await shift.Board(("a", 3000));
        await broken.DriveTo(80);

        await broken.Post("breakdown", new { position = At(80) }).Ok<CabView>();
        await shift.Wait(330);

        // The driver is paid for the 80 m: 0.75 × (2 + 0.08 + 0.08).
        var ride = await shift.Ride("a");
        Assert.Equal((RideStatus.Rejected, "breakdown", null, 1.62m), (ride.Status, ride.Reason, ride.Fare, ride.DriverPay));
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task With_no_body_those_aboard_are_fetched_from_the_last_position_and_the_others_from_their_pickups()
    {
        await using var shift = await Shift.Start();
        var broken = await shift.Board(("a", 3000), ("b", 3000));
        await shift.Assign("c", from: 1500, to: 3000);
        await broken.DriveTo(600);
        await shift.Wait(20);

        await broken.Post("breakdown").Ok<CabView>();
        var rescuer = await shift.SignOn("rescuer", 600);
        await shift.Wait(40);

        var pickups = (await rescuer.View()).Stops.Where(stop => stop.Type == StopType.Pickup);
        Assert.Equal(["a 600", "b 600", "c 1500"], pickups.Select(stop => $"{stop.Ride} {MetresOf(stop.Position)}").Order());
        await rescuer.Finish();
        await shift.AssertReportAddsUp();
        Assert.Equal(7.20m + 7.20m + 4.50m, (await shift.Report(shift.Now)).Total.Fares);
    }

    [Fact]
    public async Task A_rider_who_is_at_the_destination_has_arrived()
    {
        await using var shift = await Shift.Start();
        var broken = await shift.Board(("a", 3000));
        await broken.DriveTo(3000);

        await broken.Post("breakdown").Ok<CabView>();

        (await shift.Ride("a")).AssertCompleted(fare: 7.20m, pay: 6.00m, "breakdown");
    }
}
