using System.Net.ServerSentEvents;
using System.Text.Json;
using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Api;

public class RideEndpointsTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    private readonly TestGateway _gateway = shared.Gateway;

    [Fact]
    public async Task Booking_is_safe_to_repeat_and_keeps_the_quote()
    {
        var quote = await _gateway.Send("POST /v1/quotes", Json(new { pickup = Corner(40), dropoff = Corner(70) }));
        var (first, again) = (await _gateway.Book("repeated"), await _gateway.Book("repeated"));

        Assert.Equal((200, 201, 200, "waiting"), (quote.Status, first.Status, again.Status, first.Text("status")));
        Assert.Equal(quote.Json.GetProperty("fareCeiling").GetDecimal(), first.Json.GetProperty("fareCeiling").GetDecimal());
        (await _gateway.Book("repeated", to: 71)).AssertProblem(409, "id_in_use", "id");
    }

    [Fact]
    public async Task Trip_to_nowhere_is_unprocessable_and_leaves_no_ride()
    {
        (await _gateway.Book("nowhere", from: 40, to: 40)).AssertProblem(422, "zero_length", "dropoff");

        foreach (var route in new[] { "GET /v1/rides/nowhere", "POST /v1/rides/nowhere/cancel", "GET /v1/rides/nowhere/events" })
        {
            (await _gateway.Send(route)).AssertProblem(404, "not_found");
        }
    }

    [Fact]
    public async Task Cancelling_works_until_the_pickup()
    {
        await _gateway.Book("early");
        await _gateway.Book("late");

        Assert.Equal("cancelled", (await _gateway.Send("POST /v1/rides/early/cancel")).Text("status"));
        await _gateway.StepUntil("late", RideStatus.Aboard);
        (await _gateway.Send("POST /v1/rides/late/cancel")).AssertProblem(409, "already_picked_up");
    }

    [Fact]
    public async Task Events_follow_a_ride_through_an_outage_and_end_with_it()
    {
        await _gateway.Book("followed");
        await using var stream = await _gateway.Http.GetStreamAsync("/v1/rides/followed/events");
        await using var statuses = SseParser
            .Create(stream)
            .EnumerateAsync()
            .Where(item => item.EventType == "status")
            .Select(item => JsonSerializer.Deserialize<JsonElement>(item.Data).GetProperty("status").GetString())
            .GetAsyncEnumerator();
        async Task<string?> Next() => await statuses.MoveNextAsync() ? statuses.Current : null;
        Assert.Equal("waiting", await Next());

        var failed = new TaskCompletionSource();
        _gateway.Before[typeof(IRideGrain)] = () =>
        {
            _gateway.Before.Clear();
            failed.SetResult();
            throw new SiloUnavailableException();
        };
        await failed.Task;
        await _gateway.Send("POST /v1/rides/followed/cancel");

        Assert.Equal(("cancelled", null), (await Next(), await Next()));
        var resumed = await _gateway.Send("GET /v1/rides/followed/events", adjust: request =>
            request.Headers.Add("Last-Event-ID", "cancelled")
        );
        Assert.Equal(204, resumed.Status);
    }
}
