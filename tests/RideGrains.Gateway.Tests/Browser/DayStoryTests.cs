using System.Globalization;
using System.Text.Json;
using Microsoft.Playwright;
using RideGrains.Contracts;
using static Microsoft.Playwright.Assertions;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Browser;

/// <summary>A day's business from hiring a driver to the books, done through the three pages alone.</summary>
[Collection(Chromium.Collection)]
public class DayStoryTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Ride = "evening ride";
    private const string PhoneNumber = "+1 212 555 0123";
    private const decimal Refund = 1.25m;

    private const int StartStreet = 34;
    private const int PickupStreet = 40;
    private const int DropoffStreet = 58;
    private const int StreetsPerRound = 3;

    [Theory]
    [InlineData(Chromium.PhoneWidth)]
    [InlineData(Chromium.DesktopWidth)]
    public async Task Ride_survives_lost_signal_and_its_refund_reaches_export_report_and_webhook(int width)
    {
        await using var gateway = await TestGateway.Start(Keys(), fleet: true);
        await using var receiver = await WebhookReceiver.Start();
        await using var console = await chromium.Open(gateway.Url + "/#/office", width);
        await console.Type("Operator key", OperatorKey);
        await console.Press("Sign in");
        var webhookSecret = await AddWebhook(console, receiver.Url);

        await using var phone = await DriversPhone.Open(chromium, gateway, await AddDriver(console), width, StartStreet);
        await phone.GoOnDuty();
        await phone.Tab.Photograph("driver-waiting");

        await using var rider = await chromium.Open(await Book(console), width);
        await rider.Shows("h2", "Finding you a cab");
        await phone.WaitForRide(Ride, StartStreet);
        await phone.Tab.Shows("#task .note", Markup);
        await rider.Shows("h2", "Your cab is due");
        await Expect(rider.Page.Locator(".pin.cab")).ToBeVisibleAsync();
        await phone.Tab.Photograph("driver-pickup");
        await rider.Photograph("rider-coming");

        await Drive(phone, StartStreet, PickupStreet);
        var (pickedUpAt, droppedOffAt) = await CarryRiderWithoutSignal(phone, gateway);
        await rider.Shows("h2", "You have arrived");
        var ride = (await gateway.Grains.GetGrain<IRideGrain>(Ride).Get())!;
        Assert.Equal((pickedUpAt, droppedOffAt), (ride.PickedUpAt, ride.DroppedOffAt));

        var refunded = ride.Fare!.Value - Refund;
        await FindAndRefund(console, refunded);
        await rider.Page.ReloadAsync();
        await rider.Shows(".receipt", $"Adjustment -{Dollars(Refund)}Total{Dollars(refunded)}");
        await Expect(rider.Page.Locator("body")).Not.ToContainTextAsync(Dollars(ride.DriverPay!.Value));
        await rider.Photograph("rider-receipt");

        await gateway.Step();
        await console.OpenTab("Office");
        await console.Shows("#report-view", $"Fares{Dollars(refunded)}Drivers' pay{Dollars(ride.DriverPay.Value)}");
        await console.Photograph("console-office");
        var announced = await AnnouncementOfFare(receiver, refunded);
        announced.Verify(webhookSecret);
        Assert.Equal(ride.DriverPay, announced.Ride.GetProperty("driverPay").GetDecimal());
        Assert.Equal((Ride, refunded, ride.DriverPay.Value), await OnlyRowOf(console, "Rides (CSV)", "id", "fare"));
        Assert.Equal((OwnCab, refunded, ride.DriverPay.Value), await OnlyRowOf(console, "Drivers' pay (CSV)", "cab", "fares"));

        foreach (var tab in new[] { console, phone.Tab, rider })
        {
            await Expect(tab.Page.Locator("main img, main b")).ToHaveCountAsync(0);
            Assert.Equal(width, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Assert.Empty(tab.FaultsBesidesFailedCalls);
        }
    }

    private static async Task<string> AddWebhook(Tab console, string url)
    {
        await console.Type("Receiver's address", url);
        await console.Press("Add webhook");
        return await TakeFromDialog(console, "Secret");
    }

    private static async Task<string> AddDriver(Tab console)
    {
        await console.Type("Name", "Dana");
        await console.Type("Cab id", OwnCab);
        await console.Press("Add driver");
        await Expect(console.Page.GetByRole(AriaRole.Img, new() { Name = "QR code" })).ToBeVisibleAsync();
        await console.Photograph("console-driver-link");
        return await TakeFromDialog(console, "Link");
    }

    /// <summary>Gives the rider's link.</summary>
    private static async Task<string> Book(Tab console)
    {
        await console.OpenTab("Book");
        await console.Type("Pickup", Typed(Corner(PickupStreet)));
        await console.Type("Drop-off", Typed(Corner(DropoffStreet)));
        await console.Type("Reference", PhoneNumber);
        await console.Type("Ride id", Ride);
        await console.Type("Note for the driver", Markup);
        await console.Shows("#quote", "Pays at most");
        await console.Photograph("console-book");
        await console.Press("Book");
        await console.Press("Rider's link");
        return await TakeFromDialog(console, "Link");
    }

    /// <summary>The signal is gone for longer than dispatch waits, so it takes the ride from the cab in the meantime.</summary>
    private static async Task<(DateTimeOffset PickedUpAt, DateTimeOffset DroppedOffAt)> CarryRiderWithoutSignal(
        DriversPhone phone,
        TestGateway gateway
    )
    {
        var driver = phone.Tab;
        await phone.WaitUntilInstalled();
        await phone.SetSignal(false);
        await driver.Press("Picked up");
        var pickedUpAt = gateway.Now;

        await Drive(phone, PickupStreet, DropoffStreet);
        await driver.Page.ReloadAsync();
        await driver.Shows("#state", "No signal");
        await driver.Shows("#task", "0.0 km away");
        await driver.Photograph("driver-no-signal");
        await driver.Press("Dropped off");
        var droppedOffAt = gateway.Now;
        await Expect(driver.Page.Locator("#unsent span")).ToHaveTextAsync([$"Picked up {Ride}", $"Dropped off {Ride}"]);

        await phone.DriveTo(DropoffStreet);
        await phone.SetSignal(true);
        await Expect(driver.Page.Locator("#unsent span")).ToHaveCountAsync(0);
        await driver.Shows("#warnings", "Dispatch took you off duty");
        await Expect(driver.Page.Locator("#refusal-box")).ToBeHiddenAsync();
        await driver.Photograph("driver-back");
        await phone.GoOnDuty();
        return (pickedUpAt, droppedOffAt);
    }

    private static async Task Drive(DriversPhone phone, int fromStreet, int toStreet)
    {
        for (var street = fromStreet + StreetsPerRound; street <= toStreet; street += StreetsPerRound)
        {
            await phone.DriveTo(street);
        }
    }

    private static async Task FindAndRefund(Tab console, decimal newFare)
    {
        await console.Follow("All rides");
        await console.Type("Search", PhoneNumber);
        await console.Page.Locator("#ride-list").GetByText("completed").ClickAsync();
        await console.Press("Adjust");
        await console.Type("New fare", newFare.ToString(CultureInfo.InvariantCulture));
        await console.Type("Why", "The heater was broken.");
        await console.Photograph("console-adjust");
        await console.Press("Save the amounts");
        await console.Shows(".history", $"Adjusted by ops fare {Dollars(newFare)}");
        await console.Shows("#ride-account .receipt", "Pooling discount");
        await console.Photograph("console-ride");
    }

    private static async Task<WebhookMessage> AnnouncementOfFare(WebhookReceiver receiver, decimal fare)
    {
        bool HasFare(WebhookMessage message) => message.Ride.GetProperty("fare").Deserialize<decimal?>() == fare;
        await Eventually.True(() => Task.FromResult(receiver.Messages.Any(HasFare)));
        return receiver.Messages.First(HasFare);
    }

    private static async Task<(string Id, decimal Fare, decimal DriverPay)> OnlyRowOf(
        Tab console,
        string export,
        string idColumn,
        string fareColumn
    )
    {
        var download = await console.Page.RunAndWaitForDownloadAsync(() => console.Follow(export));
        var lines = await File.ReadAllLinesAsync(await download.PathAsync());

        // Nothing in this story has a comma, so no cell is quoted.
        var row = lines[0].Split(',').Zip(Assert.Single(lines[1..]).Split(',')).ToDictionary();
        decimal Amount(string column) => decimal.Parse(row[column], CultureInfo.InvariantCulture);
        return (row[idColumn], Amount(fareColumn), Amount("driver_pay"));
    }

    private static async Task<string> TakeFromDialog(Tab console, string label)
    {
        var text = await console.Page.Locator("dialog").GetByLabel(label, new() { Exact = true }).InputValueAsync();
        await console.Press("Done");
        return text;
    }

    private static string Typed(Contracts.Position point) => FormattableString.Invariant($"{point.Lat}, {point.Lon}");

    private static string Dollars(decimal amount) => FormattableString.Invariant($"${amount:F2}");
}
