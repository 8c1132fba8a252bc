using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>Retention, here of one hour, goes ride by ride and covers cabs that have left.</summary>
public class RetentionTests
{
    private static readonly TimeSpan OverAnHour = TimeSpan.FromMinutes(70);

    [Fact]
    public async Task An_open_ride_keeps_no_other_and_goes_once_it_has_ended()
    {
        await using var shift = await Shift.Start(settings => settings.Host.RetentionHours = 1);
        var driver = await shift.Board(("open", 3000));
        await shift.Book("later");
        await shift.Order("later", "cancel").Ok<RideView>();

        await shift.Skip(OverAnHour);
        await shift.Send("GET /v1/rides/later").IsRefused(404, "not_found");
        Assert.Equal(RideStatus.Aboard, (await shift.Ride("open")).Status);

        await shift.DeactivateGrains();
        await driver.Finish();
        await shift.Wait(60);
        await shift.Send("GET /v1/rides/open").IsRefused(404, "not_found");
        Assert.Equal(2, (await shift.Report(shift.Now)).Total.Requests);
    }

    [Fact]
    public async Task Cabs_that_signed_off_or_went_silent_go_and_one_on_duty_stays()
    {
        await using var shift = await Shift.Start(settings => settings.Host.RetentionHours = 1);
        var signedOff = await shift.SignOn("off");
        var silent = await shift.SignOn("silent");
        var working = await shift.SignOn("working");
        await signedOff.SignOff();
        signedOff.HasSignal = false;
        silent.HasSignal = false;
        await shift.DeactivateGrains();

        await shift.Skip(OverAnHour);
        await shift.Skip(OverAnHour);

        await shift.Send("GET /v1/cabs/off").IsRefused(404, "not_found");
        await shift.Send("GET /v1/cabs/silent").IsRefused(404, "not_found");
        Assert.True((await working.View()).OnDuty);
        Assert.True((await silent.Report()).OnDuty);
    }
}
