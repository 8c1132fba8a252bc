using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Street.Road;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>Positions are false, out of order, or come after the shift.</summary>
public class PositionTests
{
    [Theory]
    [InlineData(0, 6000)]
    [InlineData(0, -6000)]
    [InlineData(1800, 6000)]
    [InlineData(1800, -6000)]
    public async Task An_impossible_jump_and_a_cancellation_change_no_money(double drivenMetres, double jumpMetres)
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 4000));
        await driver.DriveTo(drivenMetres);
        await shift.Assign("b", from: 2500, to: 4000);
        var before = await driver.View();

        var jumped = await driver.Report(drivenMetres + jumpMetres);
        await shift.Order("b", "cancel").Ok<RideView>();
        await Eventually.True(async () => (await driver.View()).Stops.Count == 1);
        var back = await driver.Report();
        await driver.Finish();

        Assert.Equal(before.Position, jumped.Position);
        Assert.Equal([before.OdometerMetres, before.OdometerMetres], [jumped.OdometerMetres, back.OdometerMetres]);

        // 4 km in 430 s, of which 30 s were spent waiting for the round: 0.75 × (2 + 4 + 4.30) = 7.725.
        var ride = await shift.Ride("a");
        Assert.Equal(9.00m, ride.Fare);
        Assert.InRange(ride.DriverPay!.Value, 7.72m, 7.73m);
        await shift.AssertReportAddsUp();
    }

    [Fact]
    public async Task A_jump_is_judged_from_the_latest_stop_when_the_last_position_is_old()
    {
        await using var shift = await Shift.Start(settings => settings.Dispatch.SilenceSeconds = 600);
        var driver = await shift.SignOn("first", -2000);
        await shift.Assign("a");
        driver.HasSignal = false;
        await driver.DriveTo(0);
        await driver.PickUp("a");

        var jumped = await driver.Report(6000);

        Assert.Equal(0, MetresOf(jumped.Position));
    }

    [Fact]
    public async Task A_jump_is_believed_once_later_reports_bear_it_out()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");

        var doubted = await driver.SendPositions((6000, shift.Now));
        var repeated = await driver.SendPositions((6000, shift.Now));
        await shift.Wait(10);
        var borneOut = await driver.SendPositions((6050, shift.Now));

        Assert.Equal([0, 0, 6050], new[] { doubted, repeated, borneOut }.Select(cab => MetresOf(cab.Position)));
    }

    [Fact]
    public async Task The_odometer_does_not_run_backward_when_the_cab_does()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000));
        await driver.DriveTo(900);
        var before = await driver.View();

        await driver.DriveTo(300);

        Assert.True((await driver.View()).OdometerMetres >= before.OdometerMetres);
    }

    [Fact]
    public async Task The_latest_position_wins_in_whatever_order_they_arrive()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");
        var start = shift.Now;
        await shift.Wait(25);

        await driver.SendPositions((200, start.AddSeconds(20)), (100, start.AddSeconds(10)), (900, start.AddYears(1)));
        await shift.DeactivateGrains();
        var cab = await driver.SendPositions((150, start.AddSeconds(15)), (0, DateTimeOffset.MinValue));

        Assert.Equal((200, 200), (MetresOf(cab.Position), cab.OdometerMetres));
    }

    [Fact]
    public async Task Positions_after_the_sign_off_leave_the_cab_off_duty_and_PUT_signs_it_on()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");
        await driver.SignOff();

        await shift.Book("a");
        await shift.NextRound();

        Assert.False((await driver.SendPositions((10, shift.Now))).OnDuty);
        Assert.Equal(RideStatus.Waiting, (await shift.Ride("a")).Status);
        Assert.True((await driver.Report()).OnDuty);
    }

    [Fact]
    public async Task A_bad_batch_names_its_fault()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first");
        var good = new { position = At(0), at = shift.Now };
        Task<Reply> Send(params object[] positions) => driver.Post("positions", new { positions });

        await Send().IsRefused(400, "invalid_field", "positions");
        await Send([.. Enumerable.Repeat(good, 101)]).IsRefused(400, "invalid_field", "positions");
        await Send(good, good with { position = new(91, 0) }).IsRefused(400, "invalid_field", "positions[1].position.lat");
        await Send(good, new { good.position }).IsRefused(400, "missing_field", "positions[1].at");
        await shift.Send("POST /v1/cabs/unknown/positions", new { positions = new[] { good } }).IsRefused(404, "not_found");
        await Send([.. Enumerable.Repeat(good, 100)]).Ok<CabView>();
    }
}
