using System.Globalization;
using Microsoft.Playwright;
using RideGrains.Contracts;
using static Microsoft.Playwright.Assertions;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Browser;

[Collection(Chromium.Collection)]
public class ConsoleTests(Chromium chromium) : IClassFixture<Chromium>
{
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
        await tab.Follow(aboard.Cab!);
        await tab.Shows("#cab-view", "1. Drop off");
        await tab.Follow(Markup);
        await tab.Page.ReloadAsync();

        var done = await gateway.StepUntil(Markup, RideStatus.Completed);
        await tab.Shows("#ride-view", string.Create(CultureInfo.InvariantCulture, $"Fare paid${done.Fare:F2}"));
        await Expect(tab.Page.Locator("#stages tbody tr")).ToHaveCountAsync(1);
        await tab.Shows("#ride-view h2", Markup);
        await Expect(tab.Page.Locator("main img, main b")).ToHaveCountAsync(0);
        await tab.Shows("#today", "Requests finished today1");
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task Click_on_a_cab_sets_the_pickup_while_booking_and_opens_the_cab_otherwise()
    {
        await using var gateway = await TestGateway.Start(fleet: true);
        await gateway.SignOn("under/pointer", street: 40);
        await gateway.Step();
        await using var tab = await chromium.Open(gateway.Url);
        await tab.Shows("#now", "Cabs1");
        await tab.Shows("#now", "Pace1.00×");

        // A pickup's pin shows where on the screen the cab is.
        await tab.Type("Pickup", FormattableString.Invariant($"{Corner(40).Lat}, {Corner(40).Lon}"));
        await tab.Page.Keyboard.PressAsync("Tab");
        var pin = (await tab.Page.Locator(".pin.pickup").BoundingBoxAsync())!;
        var cabX = pin.X + pin.Width / 2;
        var cabY = pin.Y + pin.Height / 2;
        await tab.Press("Clear");

        await tab.Page.Mouse.ClickAsync(cabX, cabY);
        await Expect(tab.Page.Locator("#pickup")).Not.ToBeEmptyAsync();
        await tab.OpenTab("Cabs");
        await tab.Shows("#cab-list", "under/pointer");
        await tab.Page.Mouse.ClickAsync(cabX, cabY);
        await Expect(tab.Page).ToHaveURLAsync(gateway.Url + "/#/cabs/under%2Fpointer");

        await tab.Page.ReloadAsync();
        await tab.Shows("#cab-view h2", "under/pointeridle");
        Assert.Empty(tab.Faults);
    }

    [Fact]
    public async Task Flagged_ride_is_listed_first_and_rides_are_reassigned_aborted_and_erased()
    {
        await using var gateway = await TestGateway.Start(fleet: true);
        await gateway.SignOn("first", street: 39);

        // A rider who does not pool is not held for a partner, during which the cab would go silent.
        var booking = new
        {
            id = "flagged",
            pickup = Corner(40),
            dropoff = Corner(70),
            pool = false,
        };
        await gateway.Send("POST /v1/rides", Json(booking));
        await gateway.StepUntil("flagged", RideStatus.Assigned);
        await gateway.SignOn("second", street: 36);
        await using var tab = await chromium.Open(gateway.Url + "/#/rides/flagged");

        await tab.Press("Reassign");
        await tab.Type("New cab", "unknown");
        await tab.Press("Reassign the ride");
        await tab.Shows("dialog [role=alert]", "cab");
        await tab.Type("New cab", "second");
        await tab.Press("Reassign the ride");
        await tab.Shows("#ride-view", "Cabsecond");
        await tab.Shows(".history", "Reassigned");

        // A pickup that is confirmed from twenty blocks away is flagged. The newer ride would otherwise come first.
        var pickup = Json(
            new
            {
                ride = "flagged",
                type = "pickup",
                position = Corner(20),
            }
        );
        await gateway.Send("POST /v1/cabs/second/stops", pickup);
        await gateway.Step();
        await gateway.Book("newer");
        await tab.Follow("All rides");
        await Expect(tab.Page.Locator("#ride-list strong")).ToHaveTextAsync(["flagged", "newer"]);
        await tab.Photograph("console-rides");
        await tab.Page.GetByLabel("Flagged only").CheckAsync();
        await Expect(tab.Page.Locator("#ride-list strong")).ToHaveTextAsync(["flagged"]);
        await tab.Page.Locator("#ride-list").GetByText("Implausible stop").ClickAsync();

        await tab.Press("Abort");
        await tab.Type("Why", Markup);
        await tab.Press("Abort the ride");
        await tab.Shows("#ride-view", "The dispatcher ended the ride.");
        await tab.Shows(".history", Markup);
        await tab.Photograph("console-aborted");
        await tab.Press("Erase");
        await tab.Press("Erase the ride");
        await tab.Shows("#ride-view", "Its places, reference and note are gone.");
        Assert.Empty(tab.FaultsBesidesFailedCalls);
    }

    [Fact]
    public async Task Prices_are_changed_in_the_office()
    {
        await using var gateway = await TestGateway.Start();
        await using var tab = await chromium.Open(gateway.Url + "/#/office");
        await tab.Shows("#prices", "From the settings");

        await tab.Type("Commission, %", "7");
        await tab.Press("Save prices");
        await tab.Shows("#prices", "Set by");

        var prices = (await gateway.Send("GET /v1/prices")).Json;
        Assert.Equal(0.07, prices.GetProperty("commission").GetDouble());
        Assert.Equal(2.5, prices.GetProperty("baseFare").GetDouble());
        await tab.Press("Use the settings' prices");
        await tab.Shows("#prices", "From the settings");
    }

    [Fact]
    public async Task Keyboard_on_a_narrow_screen_picks_a_point_and_pins_theta()
    {
        await using var gateway = await TestGateway.Start();
        await using var tab = await chromium.Open(gateway.Url, width: 380);
        await tab.Shows("#link", "Live");

        await tab.Page.GetByLabel("City map").PressAsync("Enter");
        Assert.StartsWith("40.7", await tab.Page.GetByLabel("Pickup", new() { Exact = true }).InputValueAsync());
        await Expect(tab.Page.Locator("#legend")).ToBeHiddenAsync();
        await tab.Page.GetByRole(AriaRole.Tab, new() { Name = "Book" }).PressAsync("ArrowLeft");
        await tab.Page.Keyboard.PressAsync("ArrowLeft");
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

        // The dashboard's own script trips over counters that are still empty, and goes on with its next poll.
        var dashboardFaults = tab.Faults.Where(fault => !fault.Contains("TypeError", StringComparison.Ordinal));
        Assert.Equal("", string.Join('\n', dashboardFaults.Concat(reference.Faults)));
    }
}
