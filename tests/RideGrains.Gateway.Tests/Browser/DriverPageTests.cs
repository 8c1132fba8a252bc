using RideGrains.Contracts;
using static Microsoft.Playwright.Assertions;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Browser;

/// <summary>What goes wrong in a driver's day. <see cref="DayStoryTests"/> has the ride that is driven to its end.</summary>
[Collection(Chromium.Collection)]
public class DriverPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task Driver_declines_reports_a_no_show_is_refused_a_pickup_and_breaks_down()
    {
        await using var gateway = await TestGateway.Start(fleet: true);
        await using var phone = await DriversPhone.Open(chromium, gateway, await HireDriver(gateway), Chromium.PhoneWidth, 40);
        var tab = phone.Tab;
        await phone.GoOnDuty();

        async Task BeOffered(string ride)
        {
            await gateway.Book(ride);
            await phone.WaitForRide(ride, street: 40);
        }

        Task Until(string ride, string text) =>
            Eventually.True(async () =>
                (await gateway.Send($"GET {RidePath(ride)}")).Body.Contains(text, StringComparison.Ordinal)
            );

        await BeOffered("unwanted");
        await tab.Press("Decline");
        await tab.Photograph("driver-question");
        await tab.Press("Decline the ride");
        await Until("unwanted", "cab_declined");

        await BeOffered("absent");
        await tab.Press("No-show");
        await tab.Press("Report the no-show");
        await Until("absent", "no_show");

        // The refused message must neither vanish unseen nor hold up the ones behind it.
        await BeOffered("cancelled");
        await phone.SetSignal(false);
        await tab.Press("Picked up");
        await gateway.Send("POST /v1/rides/cancelled/cancel");
        await phone.SetSignal(true);
        await tab.Shows("#refusal-box", "Picked up cancelled: That stop is not on the list");
        await tab.Shows("#task", "Waiting for a ride");
        await tab.Photograph("driver-refused");
        await tab.Press("Understood");

        await BeOffered("stranded");
        await tab.Press("Picked up");
        await tab.Press("Dropped off");
        await tab.Shows("dialog", "billed only to here");
        await tab.Press("Back");
        await tab.Press("Breakdown");
        await tab.Press("Report the breakdown");
        await Until("stranded", "breakdown");
        await tab.Shows("#state", "Off duty");
        Assert.Empty(tab.FaultsBesidesFailedCalls);
    }

    [Fact]
    public async Task Phone_without_a_position_signs_on_by_a_tap_takes_a_break_and_loses_its_key()
    {
        await using var gateway = await TestGateway.Start(fleet: true);
        var link = await HireDriver(gateway);
        await using var phone = await DriversPhone.Open(chromium, gateway, link, Chromium.PhoneWidth, street: null);
        var tab = phone.Tab;
        var cab = gateway.Grains.GetGrain<ICabGrain>(OwnCab);

        await tab.Shows("#warnings", "may not use your position");
        await Expect(tab.Page).ToHaveURLAsync(gateway.Url + "/driver");
        await Expect(tab.Page.Locator("#confirm")).ToBeDisabledAsync();
        await tab.Page.Locator("#map canvas").ClickAsync();
        await tab.Photograph("driver-no-position");
        await phone.GoOnDuty();

        // Three minutes are more than the silence that dispatch allows.
        for (var round = 0; round < 6; round++)
        {
            await phone.DriveTo(40);
        }

        Assert.True((await cab.Get())!.OnDuty);
        await tab.Press("Break");
        await Eventually.True(async () => !(await cab.Get())!.OnDuty);

        await gateway.Send("DELETE /v1/keys/dana");
        await tab.Shows("#closed", "You are signed out");
        await tab.Page.ReloadAsync();
        await tab.Shows("#closed", "Sign in to drive");
        await tab.Photograph("driver-signed-out");
        Assert.Empty(tab.FaultsBesidesFailedCalls);
    }

    [Fact]
    public async Task Driver_of_a_minibus_gives_its_size_and_shift_and_is_sent_to_a_wheelchair_booked_in_the_console()
    {
        await using var gateway = await TestGateway.Start(fleet: true);
        await using var phone = await DriversPhone.Open(chromium, gateway, await HireDriver(gateway), Chromium.PhoneWidth, 40);
        var tab = phone.Tab;
        var cab = gateway.Grains.GetGrain<ICabGrain>(OwnCab);
        await phone.GoOnDuty();

        // It is a quarter to eight in the evening, so this shift ends on the next day.
        await tab.Press("Shift");
        await tab.Page.GetByLabel("Shift ends at").FillAsync("02:30");
        await tab.Page.GetByLabel("Seats").FillAsync("12");
        await tab.Page.GetByLabel("Wheelchair places").FillAsync("2");
        await tab.Photograph("driver-shift");
        await tab.Press("Save");
        await tab.Shows("#task", "12 seats, 2 wheelchair places, shift ends at 02:30");
        await tab.Photograph("driver-waiting-minibus");
        await tab.Press("Break");
        await Eventually.True(async () => !(await cab.Get())!.OnDuty);
        await phone.GoOnDuty();
        Assert.Equal(6.75, ((await cab.Get())!.ShiftEndsAt!.Value - gateway.Now).TotalHours, tolerance: 0.02);

        await using var console = await chromium.Open(gateway.Url);
        await console.Page.Locator("#seats").FillAsync("7");
        await console.Page.Locator("#wheelchairs").FillAsync("1");
        await console.Page.Locator("#pickup").FillAsync(Typed(Corner(40)));
        await console.Page.Locator("#dropoff").FillAsync(Typed(Corner(60)));
        await console.Page.Locator("#booking-id").FillAsync("outing");
        await console.Shows("#quote", "Pays at most");
        await console.Photograph("console-wheelchair-booking");
        await console.Page.Locator("#book-ride").ClickAsync();
        await console.Shows("#rides", "7 riders, 1 in a wheelchair");
        await phone.WaitForRide("outing", street: 40);

        await tab.Shows("#task", "Pick up 7 riders, 1 in a wheelchair");
        await tab.Photograph("driver-wheelchair");
        await console.Page.Locator("#cabs-tab").ClickAsync();
        await console.Shows("#cab-list", "2 wheelchair places, shift ends at 02:30");
        await console.Page.Locator("#cab-list a").ClickAsync();
        await console.Shows("#cab-view", "7, 1 wheelchair");
        await console.Photograph("console-minibus");
        Assert.Empty(tab.FaultsBesidesFailedCalls);
    }

    private static string Typed(Position point) => FormattableString.Invariant($"{point.Lat}, {point.Lon}");

    private static async Task<string> HireDriver(TestGateway gateway) =>
        $"{gateway.Url}/driver#key={await gateway.MakeKey("dana", "driver", OwnCab)}";
}
