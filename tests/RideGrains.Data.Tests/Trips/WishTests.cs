using RideGrains.Data.Trips;

namespace RideGrains.Data.Tests.Trips;

/// <summary>The columns by which a trip is booked ahead, in New York's time.</summary>
public class WishTests : FileTests
{
    private const string Booked = $"{Header},earliest_pickup,latest_dropoff\na,2026-03-07 20:00,{Ends}";

    private static readonly TripOptions NewYork = new() { TimeZone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York") };

    [Theory]
    [InlineData("2026-03-08 08:00,", "2026-03-08T12:00Z", null)]
    [InlineData("NA,2026-03-07T21:00:00-05:00", null, "2026-03-08T02:00Z")]
    [InlineData("01:30,", "2026-03-08T06:30Z", null)]
    [InlineData(",", null, null)]
    public void A_wish_is_read_on_the_clock_of_the_city(string cells, string? pickupAt, string? arriveBy)
    {
        static DateTimeOffset? Parse(string? text) => text is null ? null : DateTimeOffset.Parse(text, null);

        var trip = Assert.Single(Trips($"{Booked},{cells}\n", NewYork));

        Assert.Equal((Parse(pickupAt), Parse(arriveBy)), (trip.PickupAt, trip.ArriveBy));
    }

    [Theory]
    [InlineData("2026-03-08 08:00,2026-03-08 09:00")]
    [InlineData("2026-03-07 19:00,")]
    [InlineData(",2026-03-08 02:30")]
    [InlineData("tomorrow,")]
    public void A_wish_that_is_double_past_skipped_by_the_clocks_or_no_time_costs_only_its_row(string cells)
    {
        var trips = Trips($"{Booked},{cells}\nb,2026-03-07 20:00,{Ends},,\n", NewYork);

        Assert.Equal("b", Assert.Single(trips).Id);
        Assert.Equal(["2:bad_wish"], Skipped);
    }
}
