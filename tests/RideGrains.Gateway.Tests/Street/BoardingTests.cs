namespace RideGrains.Gateway.Tests.Street;

/// <summary>Boarding takes a minute here, and nothing that happens meanwhile starts it again.</summary>
public class BoardingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task It_goes_on_when_a_second_rider_joins(bool reportsPositions)
    {
        await using var shift = await Shift.Start(settings => settings.Dispatch.BoardingSeconds = 60);
        var driver = await shift.SignOn("first");
        await shift.Assign("a");
        driver.HasSignal = reportsPositions;
        var start = shift.Now;
        await shift.Wait(10);
        await (reportsPositions ? driver.Report(15) : Task.CompletedTask);

        await shift.Assign("b");

        var pickups = (await driver.View()).Stops.Take(2);
        Assert.Equal(["a 60", "b 120"], pickups.Select(stop => $"{stop.Ride} {(stop.Eta - start).TotalSeconds:0}"));
    }

    [Fact]
    public async Task It_starts_when_the_cab_arrives_and_goes_on_through_reports_from_the_kerb()
    {
        await using var shift = await Shift.Start(settings => settings.Dispatch.BoardingSeconds = 60);
        var driver = await shift.SignOn("first", -500);
        await shift.Assign("a");
        var start = shift.Now;
        await driver.DriveTo(0);
        await driver.Report();

        await shift.Wait(50);

        // 50 s of driving, and 60 s of boarding.
        Assert.Equal(110, ((await driver.Report()).Stops[0].Eta - start).TotalSeconds, tolerance: 0.1);
    }
}
