using RideGrains.Contracts;
using RideGrains.Gateway.Api;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Api;

public sealed class CabEventStreamTests : IAsyncLifetime
{
    private const int MaxStreams = 6;

    private TestGateway _gateway = null!;

    public async ValueTask InitializeAsync()
    {
        _gateway = await TestGateway.Start(new GatewayOptions { MaxCabStreams = MaxStreams, MaxEventStreams = 1 }, fleet: true);
    }

    public ValueTask DisposeAsync() => _gateway.DisposeAsync();

    [Fact]
    public async Task Stops_and_duty_are_pushed_and_a_mere_position_is_not()
    {
        (await _gateway.Send("GET /v1/cabs/c/events")).AssertProblem(404, "not_found");
        using var stream = await Follow("c");

        await _gateway.Send("PUT /v1/cabs/c", Json(new { position = Corner(36) }));
        await _gateway.Send(
            "POST /v1/rides",
            Json(
                new
                {
                    id = "a",
                    pickup = Corner(40),
                    dropoff = Corner(70),
                    pool = false,
                }
            )
        );
        await _gateway.StepUntil("a", RideStatus.Assigned);
        Assert.Equal(2, (await stream.Next()).GetProperty("stops").GetArrayLength());

        await _gateway.Send("POST /v1/rides/a/cancel");
        Assert.Equal(0, (await stream.Next()).GetProperty("stops").GetArrayLength());

        await _gateway.Send("PUT /v1/cabs/c", """{"onDuty":false}""");
        Assert.False((await stream.Next()).GetProperty("onDuty").GetBoolean());
    }

    [Fact]
    public async Task Quiet_stream_does_not_read_its_cab()
    {
        using var stream = await Follow("c");
        await SetSeats("c", 2);
        await stream.Next();
        await AskedForChanges(times: 10);
        var reads = 0;
        _gateway.Before[typeof(ICabGrain)] = () => Task.FromResult(Interlocked.Increment(ref reads));

        await AskedForChanges(times: 10);

        Assert.Equal(0, reads);
    }

    [Fact]
    public async Task Change_during_an_outage_arrives_after_it()
    {
        using var stream = await Follow("c");
        await AskedForChanges(times: 3);
        var failures = 0;
        _gateway.Before[typeof(ICabChangesGrain)] = () => throw new TimeoutException($"{Interlocked.Increment(ref failures)}");
        await SetSeats("c", 2);
        await Eventually.True(() => Task.FromResult(failures > 4));

        _gateway.Before.Clear();

        Assert.Equal(2, (await stream.Next()).GetProperty("seats").GetInt32());
    }

    [Fact]
    public async Task Gateway_that_may_have_missed_a_change_is_told_so()
    {
        var changes = _gateway.Grains.GetGrain<ICabChangesGrain>(1);
        var first = await changes.Since(default);
        await changes.Add(["a", "b"]);
        await changes.Add(["a"]);
        var next = await changes.Since(first.Cursor);
        await Task.WhenAll(Enumerable.Range(0, 1000).Select(_ => changes.Add(["c"])));

        Assert.Equal(["a", "b"], next.Cabs);
        Assert.Equal((false, true, false), (first.IsComplete, next.IsComplete, (await changes.Since(next.Cursor)).IsComplete));
    }

    [Fact]
    public async Task Cab_streams_have_their_own_limit_and_one_key_cannot_fill_it_with_one_cab()
    {
        List<EventReader> streams = [];
        for (var opened = 0; opened <= CabWatchers.MaxPerKeyAndCab; opened++)
        {
            streams.Add(await Follow("c"));
        }

        Assert.True(await streams[0].HasEnded());
        streams.AddRange([await Follow("d"), await Follow("e")]);
        (await _gateway.Send("GET /v1/cabs/e/events")).AssertProblem(503, "overloaded");
        await _gateway.Book("a");
        streams.Add(await EventReader.Open(_gateway, "/v1/rides/a/events", key: null));
        streams.ForEach(stream => stream.Dispose());
    }

    private Task<Reply> SetSeats(string cab, int seats) =>
        _gateway.Send($"PUT /v1/cabs/{cab}", Json(new { position = Corner(35), seats }));

    private async Task<EventReader> Follow(string cab)
    {
        await SetSeats(cab, 3);
        var stream = await EventReader.Open(_gateway, $"/v1/cabs/{cab}/events", key: null);
        Assert.Equal(cab, (await stream.Next()).GetProperty("id").GetString());
        return stream;
    }

    private Task AskedForChanges(int times)
    {
        var calls = 0;
        _gateway.Before[typeof(ICabChangesGrain)] = () => Task.FromResult(Interlocked.Increment(ref calls));
        return Eventually.True(() => Task.FromResult(calls >= times));
    }
}
