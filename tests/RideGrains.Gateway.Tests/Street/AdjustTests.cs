using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>An operator changes the money of a finished ride.</summary>
public class AdjustTests
{
    [Fact]
    public async Task Each_adjustment_is_kept_once_and_the_report_follows()
    {
        await using var shift = await Shift.Start();
        await (await shift.Board(("a", 3000))).Finish();

        await shift.Order("a", "adjust", new { fare = 5, note = "Complaint" }).Ok<RideView>();
        await shift.Order("a", "adjust", new { driverPay = 6.5, note = "Toll" }).Ok<RideView>();
        var ride = await shift.Order("a", "adjust", new { fare = 5, note = "Complaint" }).Ok<RideView>();

        ride.AssertCompleted(fare: 5.00m, pay: 6.50m);
        Assert.Equal(["ops Complaint", "ops Toll"], ride.History.Select(entry => $"{entry.By} {entry.Note}"));
        await shift.AssertReportAddsUp();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task A_closed_day_and_the_learners_evidence_follow(int daysAgo)
    {
        await using var shift = await Shift.Start(settings => settings.Prices.Theta = null);
        await (await shift.Board(("a", 3000), ("b", 3000))).Finish();
        var day = shift.Now;
        await shift.NextRound();
        await shift.Skip(TimeSpan.FromDays(daysAgo));
        await shift.Wait(60);
        await shift.DeactivateGrains();

        await shift.Order("a", "adjust", new { fare = 2.20, note = "Refund" }).Ok<RideView>();
        await shift.AssertReportAddsUp();

        // 2.20 + 7.20 in fares, less 6.00 of pay.
        var report = await shift.Report(day);
        Assert.Equal((true, 2, 3.40m), (report.Closed, report.Total.Served, report.Total.Profit));
        var arm = (await shift.Send("GET /v1/policy").Ok<PolicyView>()).Arms.Single(arm => arm.Theta == report.Theta);
        Assert.Equal((1, 2, 3.40m), (arm.Days, arm.Requests, arm.Profit));
    }

    [Fact]
    public async Task The_driver_of_an_aborted_ride_can_be_paid()
    {
        await using var shift = await Shift.Start();
        await shift.Board(("a", 3000));
        await shift.Order("a", "adjust", new { driverPay = 3, note = "Too soon" }).IsRefused(409, "not_finished");
        await shift.Order("a", "abort").Ok<RideView>();

        await shift.Order("a", "adjust", new { driverPay = 3, note = "Half way" }).Ok<RideView>();

        await shift.AssertReportAddsUp();
        Assert.Equal(-3m, (await shift.Report(shift.Now)).Total.Profit);
    }

    [Fact]
    public async Task Bad_input_names_its_field_and_changes_nothing()
    {
        await using var shift = await Shift.Start();
        await (await shift.Board(("a", 3000))).Finish();
        const string Note = "Why";
        Task<Reply> Adjust(object? order) => shift.Order("a", "adjust", order);

        await Adjust(new { fare = 7.21, Note }).IsRefused(400, "invalid_field", "fare");
        await Adjust(new { fare = -1, Note }).IsRefused(400, "invalid_field", "fare");
        await Adjust(new { fare = 1.005, Note }).IsRefused(400, "invalid_field", "fare");
        await Adjust(new { driverPay = -0.01, Note }).IsRefused(400, "invalid_field", "driverPay");
        await Adjust(new { driverPay = 1e40, Note }).IsRefused(400, "invalid_field", "driverPay");
        await Adjust(new { fare = 1, note = " " }).IsRefused(400, "invalid_field", "note");
        await Adjust(new { fare = 1 }).IsRefused(400, "missing_field", "note");
        await Adjust(null).IsRefused(400, "malformed_json");
        await shift.Order("unknown", "adjust", new { Note }).IsRefused(404, "not_found");

        var ride = await shift.Ride("a");
        ride.AssertCompleted(fare: 7.20m, pay: 6.00m);
        Assert.Empty(ride.History);
    }
}
