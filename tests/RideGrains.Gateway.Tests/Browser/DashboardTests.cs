using Microsoft.Playwright;
using RideGrains.Gateway.Tests.Street;

namespace RideGrains.Gateway.Tests.Browser;

public class DashboardTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task Grain_details_show_a_zone_a_cab_a_ride_and_the_policy_and_the_log_streams()
    {
        await using var shift = await Shift.Start(settings => settings.Prices.Theta = null);
        var driver = await shift.Board(("done", 1000), ("riding", 3000));
        await driver.DriveTo(1000);
        await driver.DropOff("done");
        var zone = (await shift.Book("waiting")).Zone;
        await using var tab = await chromium.Open(shift.Gateway.Url);
        await tab.Type("Operator key", Samples.OperatorKey);
        await tab.Press("Sign in");
        await tab.Page.GotoAsync(shift.Gateway.Url + "/dashboard/#/grainDetails");

        await ShowsState(tab, "Zones.ZoneGrain", zone, "\"ride\": \"waiting\"", "\"served\": 1", "\"fares\": 3.6");
        await ShowsState(tab, "Cabs.CabGrain", "first", "\"ride\": \"riding\"", "\"sirStages\"", "2016-02-01 19:46:00Z");
        await ShowsState(tab, "Rides.RideGrain", "done", "\"status\": \"completed\"", "\"fare\": 3.6");
        await ShowsState(tab, "Policy.PolicyGrain", "0", "\"arms\"", "\"theta\": 80");

        await tab.Page.GotoAsync(shift.Gateway.Url + "/dashboard/#/trace");
        await tab.Shows("#content", "You are connected");
        await (await shift.SignOn("second")).SignOff();
        await shift.Send("PUT /v1/policy/pin", new { theta = 55 });

        await tab.Shows("#content", "Cab 'second' signed on");
        await tab.Shows("#content", "Cab 'second' signed off");
        await tab.Shows("#content", "θ for 2016-02-01 is 55°");
    }

    private static async Task ShowsState(Tab tab, string type, string id, params string[] texts)
    {
        var content = tab.Page.Locator("#content");
        await content.GetByRole(AriaRole.Combobox).SelectOptionAsync("RideGrains.Grains." + type);
        await content.GetByPlaceholder("Grain Id").FillAsync(id);
        await tab.Press("Show Details");
        foreach (var text in texts)
        {
            await tab.Shows("#content", text);
        }
    }
}
