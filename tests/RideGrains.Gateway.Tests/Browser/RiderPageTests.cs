namespace RideGrains.Gateway.Tests.Browser;

/// <summary>An unserved ride, and links that show none. <see cref="DayStoryTests"/> follows one to its receipt.</summary>
[Collection(Chromium.Collection)]
public class RiderPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task Rider_is_told_of_a_cancelled_ride_an_expired_link_and_a_link_that_was_cut_short()
    {
        await using var gateway = await TestGateway.Start(new GatewayOptions { RiderLinkHours = 1 });
        var link = gateway.Url + (await gateway.Book("a")).Text("riderLink");
        await gateway.Send("POST /v1/rides/a/cancel");

        await using var tab = await chromium.Open(link, Chromium.PhoneWidth);
        await tab.Shows("#sheet", "The ride was cancelled.There is nothing to pay.");
        await tab.Photograph("rider-cancelled");

        const int RoundsInAnHour = 120;
        for (var round = 0; round < RoundsInAnHour; round++)
        {
            await gateway.Step();
        }

        await tab.Shows("#closed", "This link has expired");
        await tab.Page.GotoAsync(link[..^4]);
        await tab.Shows("#closed", "This link shows no ride");
        Assert.Empty(tab.FaultsBesidesFailedCalls);
    }
}
