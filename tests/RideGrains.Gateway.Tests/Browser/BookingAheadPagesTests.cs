using RideGrains.Gateway.Tests.Service;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Browser;

/// <summary>A reservation between fixed stops, in the <see cref="ServedTown"/>, whose clock is five hours behind UTC.</summary>
[Collection(Chromium.Collection)]
public class BookingAheadPagesTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task All_three_pages_show_the_window_and_the_stop_on_the_citys_clock()
    {
        await using var gateway = await ServedTown.Start(hasStops: true, fleet: true, Keys());
        await using var console = await chromium.Open(gateway.Url + "/#/book", Chromium.DesktopWidth);
        await console.Type("Operator key", OperatorKey);
        await console.Press("Sign in");
        await console.Shows("#legend", "Service areaFixed stop");
        await console.Type("Pickup", Point(40));
        await console.Type("Drop-off", Point(57));
        await console.Type("Ride id", "early");
        await console.Page.Locator("#wish").SelectOptionAsync("pickupAt");

        await Ask(console, "2016-03-13T02:30", "There is no 2016-03-13 02:30 in America/New_York: a clock change skips it.");
        await Ask(console, "2016-02-02T04:00", "next served from Tue 2016-02-02 06:00");
        await Ask(console, "2016-02-02T08:00", "Pickup window2016-02-02 08:00–08:05");
        await console.Shows("#quote", "Pays at most€");
        await console.Photograph("console-book-ahead");
        await console.Press("Book");
        await console.Shows("#ride-view", "Pickup window08:00–08:05");

        var ride = await gateway.Send("GET /v1/rides/early", key: OperatorKey);
        await using var rider = await chromium.Open(gateway.Url + ride.Text("riderLink"), Chromium.PhoneWidth);
        await rider.Shows("#sheet", $"Your ride is bookedPickup on 2016-02-02, 08:00–08:05Get in at {Markup}");
        await rider.Photograph("rider-scheduled");

        // At 07:55 no cab is on duty yet.
        gateway.Skip(new DateTimeOffset(2016, 2, 2, 12, 55, 0, TimeSpan.Zero) - gateway.Now);
        await gateway.Step();
        await gateway.Step();
        await console.Shows("#ride-view", "At risk");
        await console.Photograph("console-scheduled");
        await console.Page.GotoAsync(gateway.Url + "/#/rides");
        await console.Page.Locator("#filter-status").SelectOptionAsync("scheduled");
        await console.Shows("#ride-list", "earlyscheduledfor 2016-02-02 08:00–08:05At risk");
        await console.Photograph("console-scheduled-list");

        var link = $"{gateway.Url}/driver#key={DriverKey}";
        await using var phone = await DriversPhone.Open(chromium, gateway, link, Chromium.PhoneWidth, street: 38);
        await phone.GoOnDuty();
        await phone.WaitForRide("early", street: 38);
        await phone.Tab.Shows("#task", $"At {Markup}Not before 08:00, and by 08:05");
        await phone.Tab.Photograph("driver-not-before");
        Assert.All([console, rider, phone.Tab], tab => Assert.Empty(tab.FaultsBesidesFailedCalls));
    }

    private static string Point(int street) => FormattableString.Invariant($"{Corner(street).Lat}, {Corner(street).Lon}");

    private static async Task Ask(Tab console, string time, string answer)
    {
        await console.Type("Time in the city", time);
        await console.Shows("#quote", answer);
    }
}
