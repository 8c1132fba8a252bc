using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Http;

public class ThrottleMiddlewareTests
{
    [Fact]
    public async Task Key_past_its_rate_waits_while_other_keys_go_on()
    {
        await using var gateway = await TestGateway.Start(Keys() with { RequestsPerSecond = 1 });
        Task<Reply> Ask(string key) => gateway.Send("GET /v1/rides/none", key: key);

        var burst = await Task.WhenAll(Enumerable.Range(0, 30).Select(_ => Ask(BookingKey)));

        burst.First(reply => reply.Status != 404).AssertProblem(429, "rate_limited");
        Assert.Equal(404, (await Ask(OperatorKey)).Status);
        await Eventually.True(async () => (await Ask(BookingKey)).Status == 404);
    }

    [Fact]
    public async Task Full_gateway_sheds_calls_and_streams_apart_and_recovers()
    {
        await using var gateway = await TestGateway.Start(new GatewayOptions { MaxConcurrentRequests = 1, MaxEventStreams = 1 });
        await gateway.Book("followed");
        using var stream = await gateway.Http.GetAsync("/v1/rides/followed/events", HttpCompletionOption.ResponseHeadersRead);
        (await gateway.Send("GET /v1/rides/followed/events")).AssertProblem(503, "overloaded");

        TaskCompletionSource entered = new(),
            released = new();
        gateway.Before[typeof(ICabGrain)] = () =>
        {
            entered.SetResult();
            return released.Task;
        };
        var slow = gateway.Send("GET /v1/cabs/slow");
        await await Task.WhenAny(entered.Task, slow);

        (await gateway.Book("shed")).AssertProblem(503, "overloaded");
        Assert.Equal(200, (await gateway.Send("GET /readyz")).Status);
        released.SetResult();
        Assert.Equal(404, (await slow).Status);
        await Eventually.True(async () => (await gateway.Book("shed")).Status == 201);
    }
}
