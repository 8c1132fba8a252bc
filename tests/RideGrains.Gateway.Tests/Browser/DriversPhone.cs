using Microsoft.Playwright;
using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Browser;

/// <summary>The driver's page on a phone that moves along the samples' avenue, and whose clock is seven minutes slow.</summary>
internal sealed class DriversPhone(Tab tab, TestGateway gateway) : IAsyncDisposable
{
    private static readonly TimeSpan ClockError = TimeSpan.FromMinutes(-7);

    private bool _hasSignal = true;

    public Tab Tab => tab;

    /// <param name="street">Null for a phone that gives no position.</param>
    public static async Task<DriversPhone> Open(Chromium chromium, TestGateway gateway, string link, int width, int? street)
    {
        async Task Prepare(IPage page)
        {
            await SetClock(page, gateway);
            await page.Context.GrantPermissionsAsync(street is null ? [] : ["geolocation"]);
            if (street is not null)
            {
                await SetPosition(page, street.Value);
            }
        }

        return new DriversPhone(await chromium.Open(link, width, Prepare), gateway);
    }

    public async Task GoOnDuty()
    {
        await tab.Page.RunAndWaitForResponseAsync(() => tab.Press("Go on duty"), response => response.Request.Method == "PUT");
        await tab.Shows("#state", "On duty");
    }

    /// <summary>Lets half a minute pass, after which the cab is at a corner and the page has noticed.</summary>
    public async Task DriveTo(int street)
    {
        await gateway.Step();
        await SetPosition(tab.Page, street);
        await SetClock(tab.Page, gateway);
        if (_hasSignal)
        {
            await tab.Page.RunAndWaitForResponseAsync(Glance, "**/positions");
        }
        else
        {
            await Glance();
        }
    }

    /// <summary>Stands at a corner until the ride has a cab.</summary>
    public async Task WaitForRide(string ride, int street)
    {
        while ((await gateway.Grains.GetGrain<IRideGrain>(ride).Get())!.Status is RideStatus.Waiting or RideStatus.Scheduled)
        {
            await DriveTo(street);
        }

        await tab.Shows("#task", ride);
    }

    public Task SetSignal(bool hasSignal)
    {
        _hasSignal = hasSignal;
        return tab.Page.Context.SetOfflineAsync(!hasSignal);
    }

    /// <summary>Waits until the page's files are on the phone.</summary>
    public Task WaitUntilInstalled() => tab.Page.WaitForFunctionAsync("navigator.serviceWorker.controller !== null");

    public ValueTask DisposeAsync() => tab.DisposeAsync();

    private static Task SetClock(IPage page, TestGateway gateway) =>
        page.Clock.SetFixedTimeAsync((gateway.Now + ClockError).UtcDateTime);

    private static Task SetPosition(IPage page, int street)
    {
        var corner = Samples.Corner(street);
        return page.Context.SetGeolocationAsync(new() { Latitude = (float)corner.Lat, Longitude = (float)corner.Lon });
    }

    /// <summary>A page that comes back on the screen reports at once, which saves the test ten seconds.</summary>
    private Task Glance() => tab.Page.EvaluateAsync("document.dispatchEvent(new Event('visibilitychange'))");
}
