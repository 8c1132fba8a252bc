using System.Globalization;
using Microsoft.Playwright;
using RideGrains.Contracts;
using static Microsoft.Playwright.Assertions;

namespace RideGrains.Gateway.Tests.Browser;

/// <summary>One class, so that one browser runs one page at a time: WebGL in software takes a whole core.</summary>
public class ConsoleTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Markup = "<img src=x><b>x</b>";

    [Fact]
    public async Task Ride_is_booked_with_two_clicks_and_followed_to_its_fare()
    {
        await using var gateway = await TestGateway.Start();
        await using var tab = await chromium.Open(gateway.Url);
        await tab.Shows("#notice", "No rides are under way");

        // The map opens on the whole island, which runs through its centre toward the upper right.
        var map = (await tab.Page.Locator("#map").BoundingBoxAsync())!;
        await tab.Page.Mouse.ClickAsync(map.X + map.Width / 2 - 30, map.Y + map.Height / 2 + 60);
        await tab.Page.Mouse.ClickAsync(map.X + map.Width / 2 + 10, map.Y + map.Height / 2);
        await tab.Shows("#quote", "Pays at most$");
        await tab.Type("Ride id", Markup);
        await tab.Press("Book");
        await tab.Shows("#ride-view .badge", "waiting");

        var aboard = await gateway.StepUntil(Markup, RideStatus.Aboard);
        await tab.Shows("#ride-view .badge", "aboard");
        await tab.Press("Show cab");
        await tab.Shows("#cab-view", aboard.Cab!);
        await tab.Press(Markup);

        var done = await gateway.StepUntil(Markup, RideStatus.Completed);
        await tab.Shows("#ride-view", string.Create(CultureInfo.InvariantCulture, $"Fare paid${done.Fare:F2}"));
        await Expect(tab.Page.Locator("#ride-view tbody tr")).ToHaveCountAsync(1);
        await tab.Shows("#ride-view h2", Markup);
        await Expect(tab.Page.Locator("main img, main b")).ToHaveCountAsync(0);
        await tab.Shows("#today", "Requests finished today1");
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task Keyboard_on_a_narrow_screen_picks_a_point_and_pins_theta()
    {
        await using var gateway = await TestGateway.Start();
        await using var tab = await chromium.Open(gateway.Url, width: 380);
        await tab.Shows("#link", "Live");

        await tab.Page.GetByLabel("City map").PressAsync("Enter");
        Assert.StartsWith("40.7", await tab.Page.GetByLabel("Pickup").InputValueAsync());
        await tab.Page.GetByRole(AriaRole.Tab, new() { Name = "Ride" }).PressAsync("ArrowLeft");
        await tab.Type("θ in degrees", "55");
        await tab.Page.Keyboard.PressAsync("Enter");

        await tab.Shows("#policy-now h2", "55°pinned");
        Assert.Equal(55, (await gateway.Grains.GetGrain<IPolicyGrain>(0).Get()).Theta);
        await tab.Press("Release");
        await tab.Shows("#policy-now h2", "40°");
        Assert.Equal(380, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task Operator_signs_in_and_is_told_of_an_outage_and_of_a_lost_ticket()
    {
        await using var gateway = await TestGateway.Start(Samples.Keys());
        await using var tab = await chromium.Open(gateway.Url);
        await tab.Type("Operator key", Samples.BookingKey);
        await tab.Press("Sign in");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToBeVisibleAsync();
        await tab.Type("Operator key", Samples.OperatorKey);
        await tab.Press("Sign in");
        await tab.Shows("#link", "Live");
        Assert.Empty(tab.Faults);

        gateway.Before[typeof(ICityGrain)] = () => throw new SiloUnavailableException();
        await tab.Shows("#link", "Disconnected");
        gateway.Before.Clear();
        await tab.Shows("#link", "Live");

        await tab.Page.Context.ClearCookiesAsync();
        await tab.Shows("#notice", "You are signed out");
    }

    [Fact]
    public async Task Demo_shows_its_grains_on_the_dashboard_and_its_api_in_the_reference()
    {
        using var demo = new ServerProcess("demo");
        await demo.Start();

        // The dashboard's own script trips over counters that are still empty, and over a poll that is cut off by leaving the
        // page.
        await Eventually.True(async () =>
            (await demo.Http.GetStringAsync("/dashboard/DashboardCounters")).Contains("ZoneGrain", StringComparison.Ordinal)
        );
        await using var tab = await chromium.Open(demo.Url + "/dashboard/#/grains");

        foreach (var grain in new[] { "ZoneGrain", "CabGrain", "PolicyGrain" })
        {
            await tab.Shows("#content", grain);
        }

        await using var reference = await chromium.Open(demo.Url + "/reference");
        await reference.Shows("#app", "Book a ride");
        Assert.Equal("", string.Join('\n', tab.Faults.Concat(reference.Faults)));
    }
}
