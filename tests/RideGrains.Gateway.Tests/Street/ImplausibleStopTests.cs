using System.Net.ServerSentEvents;
using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Street.Road;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>A stop that hardly can have happened is accepted, since the driver is there and we are not, but flagged.</summary>
public class ImplausibleStopTests
{
    [Fact]
    public async Task Pickup_and_drop_off_in_one_second_are_flagged_and_the_cab_stays_where_it_was_seen()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.Board(("a", 3000));
        await shift.Wait(1);

        var cab = await driver.DropOff("a");

        var ride = await shift.Ride("a");
        Assert.Equal(RideStatus.Completed, ride.Status);
        Assert.Equal(["implausible_stop"], ride.Flags);
        Assert.Equal(0, MetresOf(cab.Position));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_no_show_from_400_m_away_is_flagged_and_the_cab_stays_there(bool saysWhere)
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first", -400);
        await shift.Assign("a");
        await shift.Wait(60);

        await driver.Confirm("a", "no_show", metres: saysWhere ? -400 : null).Ok<CabView>();
        var cab = await driver.Confirm("a", "no_show").Ok<CabView>();

        var ride = await shift.Ride("a");
        Assert.Equal(("no_show", "implausible_stop"), (ride.Reason, Assert.Single(ride.Flags)));
        Assert.Equal(-400, MetresOf(cab.Position));
        await shift.AssertReportAddsUp();
    }

    [Theory]
    [InlineData(70, true)]
    [InlineData(110, false)]
    public async Task A_no_show_with_no_position_is_flagged_only_before_the_eta(double seconds, bool isFlagged)
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first", -1000);
        await shift.Assign("a");
        driver.HasSignal = false;
        await shift.Wait(seconds);

        await driver.Confirm("a", "no_show").Ok<CabView>();

        Assert.Equal(isFlagged, (await shift.Ride("a")).Flags.Contains("implausible_stop"));
    }

    [Fact]
    public async Task A_no_show_that_is_sent_late_is_judged_by_its_own_time()
    {
        await using var shift = await Shift.Start();
        var driver = await shift.SignOn("first", -1000);
        await shift.Assign("a");
        driver.HasSignal = false;
        var saidAt = shift.Now.AddSeconds(40);
        await shift.Wait(110);

        await driver.Confirm("a", "no_show", saidAt).Ok<CabView>();

        Assert.Equal(["implausible_stop"], (await shift.Ride("a")).Flags);
    }

    [Fact]
    public async Task A_flag_reaches_the_rides_events()
    {
        await using var shift = await Shift.Start();
        await shift.SignOn("first", -1000);
        await shift.Assign("a");
        using var request = new HttpRequestMessage(HttpMethod.Get, "/v1/rides/a/events");
        request.Headers.Authorization = new("Bearer", Samples.BookingKey);
        var cancellation = TestContext.Current.CancellationToken;
        using var response = await shift.Gateway.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);

        await shift.Wait(420);

        var events = SseParser.Create(await response.Content.ReadAsStreamAsync(cancellation)).EnumerateAsync(cancellation);
        var flagged = await events.FirstAsync(item => item.Data.Contains("\"flags\":[\"late_pickup\"]"), cancellation);
        Assert.Equal(("update", "assigned"), (flagged.EventType, flagged.EventId));
    }
}
