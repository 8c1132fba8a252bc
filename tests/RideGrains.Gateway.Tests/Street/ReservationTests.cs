using System.Text.Json.Nodes;
using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Street.Road;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>Booking ahead, as callers meet it.</summary>
public class ReservationTests
{
    [Theory]
    [InlineData(-5, null, 400, "invalid_field", "pickupAt")]
    [InlineData(null, -5, 400, "invalid_field", "arriveBy")]
    [InlineData(60, 120, 400, "invalid_field", "arriveBy")]
    [InlineData(14 * 24 * 60 + 1, null, 400, "too_far_ahead", "pickupAt")]
    [InlineData(null, 2, 422, "too_soon", "arriveBy")]
    public async Task A_wish_that_cannot_be_met_is_refused_with_its_cause(
        int? pickupMinutes,
        int? arrivalMinutes,
        int status,
        string reason,
        string field
    )
    {
        await using var shift = await Shift.Start();
        DateTimeOffset? After(int? minutes) => minutes is null ? null : shift.Now.AddMinutes(minutes.Value);
        var quote = new
        {
            pickup = At(0),
            dropoff = At(3000),
            pickupAt = After(pickupMinutes),
            arriveBy = After(arrivalMinutes),
        };

        await shift.Send("POST /v1/quotes", quote).IsRefused(status, reason, field);
        await shift
            .Send(
                "POST /v1/rides",
                new
                {
                    id = "a",
                    quote.pickup,
                    quote.dropoff,
                    quote.pickupAt,
                    quote.arriveBy,
                }
            )
            .IsRefused(status, reason, field);
    }

    [Fact]
    public async Task A_reservation_is_safe_to_repeat_and_its_link_works_until_a_day_after_its_window()
    {
        await using var shift = await Shift.Start();
        var pickupAt = shift.Now.AddDays(3);
        var body = new
        {
            id = "ahead",
            pickup = At(0),
            dropoff = At(3000),
            pickupAt,
        };

        var ride = await shift.Send("POST /v1/rides", body).Ok<RideView>();
        var inAnotherOffset = body with { pickupAt = pickupAt.ToOffset(TimeSpan.FromHours(9)) };

        Assert.Equal((RideStatus.Scheduled, pickupAt), (ride.Status, ride.PickupWindow?.From));
        Assert.Equal(200, (await shift.Send("POST /v1/rides", inAnotherOffset)).Status);
        await shift.Send("POST /v1/rides", body with { pickupAt = pickupAt.AddMinutes(1) }).IsRefused(409, "id_in_use", "id");
        await shift.Order("ahead", "reassign", new { }).IsRefused(409, "too_early");
        var page = await shift.Gateway.Send("GET /v1/rider", null, ride.RiderLink!.Split('#')[1]).Ok<JsonObject>();
        Assert.Equal(pickupAt.AddHours(24), (DateTimeOffset)page["expiresAt"]!);
    }
}
