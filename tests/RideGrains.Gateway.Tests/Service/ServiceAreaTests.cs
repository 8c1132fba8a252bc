using RideGrains.Contracts;
using RideGrains.Core.Travel;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Service;

public class ServiceAreaTests
{
    [Fact]
    public async Task Quotes_and_bookings_are_judged_by_both_ends_at_the_time_of_the_pickup()
    {
        await using var gateway = await ServedTown.Start();

        (await gateway.Book("in-hole", from: 30, to: 50)).AssertProblem(422, "outside_area", "pickup");
        (await Quote(gateway, to: 65)).AssertProblem(422, "outside_area", "dropoff");
        AssertClosed(await gateway.Book("north-now", from: 40, to: 80), "dropoff", "2016-02-02T06:00:00-05:00");
        AssertClosed(await Quote(gateway, to: 50, "2016-02-03T01:30:00-05:00"), "pickup", "2016-02-04T06:00:00-05:00");
        Assert.Equal(404, (await gateway.Send("GET /v1/rides/north-now")).Status);
        Assert.Equal(200, (await Quote(gateway, to: 50, "2016-02-03T01:29:00-05:00")).Status);
        Assert.Equal(200, (await Quote(gateway, to: 80, "2016-02-02T08:00:00-05:00")).Status);
        Assert.Equal(201, (await gateway.Book("now", from: 40, to: 50)).Status);

        // At 02:45 nothing is open, yet a booking can be repeated, and the morning can be booked.
        gateway.Skip(TimeSpan.FromHours(12));
        Assert.Equal(200, (await gateway.Book("now", from: 40, to: 50)).Status);
        Assert.Equal(200, (await Quote(gateway, to: 50, "2016-02-02T06:00:00-05:00")).Status);

        static void AssertClosed(Reply reply, string field, string nextOpening)
        {
            reply.AssertProblem(422, "outside_hours", field);
            Assert.Equal(nextOpening, reply.Text("nextOpening"));
        }
    }

    [Fact]
    public async Task Rider_and_driver_are_sent_to_the_same_named_stop_until_the_ride_is_erased()
    {
        await using var gateway = await ServedTown.Start(hasStops: true);

        var quote = await Quote(gateway, to: 57);
        (await Quote(gateway, to: 15)).AssertProblem(422, "no_stop_nearby", "dropoff");
        (await Quote(gateway, to: 42)).AssertProblem(422, "zero_length", "dropoff");
        await gateway.Book("a", from: 40, to: 57);
        var ride = await gateway.StepUntil("a", RideStatus.Aboard);
        var cab = await gateway.Grains.GetGrain<ICabGrain>(ride.Cab!).Get();

        var walk = new GeoPoint(Corner(57).Lat, Corner(57).Lon).MetresTo(new GeoPoint(Corner(55).Lat, Corner(55).Lon));
        Assert.Equal(walk, quote.Json.GetProperty("dropoffStop").GetProperty("walkMetres").GetDouble(), tolerance: 1);
        Assert.Equal((Corner(41), Markup, "Harbour"), (ride.Pickup, ride.PickupStop?.Name, ride.DropoffStop?.Name));
        Assert.Equal("Harbour", Assert.Single(cab!.Stops).Name);

        await gateway.StepUntil("a", RideStatus.Completed);
        Assert.DoesNotContain("Harbour", (await gateway.Send("DELETE /v1/rides/a")).Body);
    }

    private static Task<Reply> Quote(TestGateway gateway, int to, string? pickupAt = null) =>
        gateway.Send(
            "POST /v1/quotes",
            Json(
                new
                {
                    pickup = Corner(40),
                    dropoff = Corner(to),
                    pickupAt,
                }
            )
        );
}
