using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Api;

public class RiderEndpointsTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    private readonly TestGateway _gateway = shared.Gateway;

    [Fact]
    public async Task Link_shows_the_cab_only_while_it_comes_and_never_the_pay_or_another_rider()
    {
        await using var gateway = await TestGateway.Start(fleet: true);
        await gateway.Send("PUT /v1/cabs/c", Json(new { position = Corner(35) }));
        var booked = await gateway.Book("mine/é");
        await gateway.Book("stranger", from: 45, to: 65);
        List<Reply> seen = [];
        async Task Look() => seen.Add(await gateway.Send("GET /v1/rider", key: booked.LinkToken()));

        await Look();
        await gateway.StepUntil("mine/é", RideStatus.Assigned);
        await Look();
        foreach (var type in new[] { "pickup", "dropoff" })
        {
            await gateway.Send("POST /v1/cabs/c/stops", Json(new { ride = "mine/é", type }));
            await Look();
        }

        Assert.Equal(
            [("waiting", false), ("assigned", true), ("aboard", false), ("completed", false)],
            seen.Select(view => (view.Text("status"), view.Json.GetProperty("cabPosition").ValueKind == JsonValueKind.Object))
        );
        Assert.Equal(
            seen[^1].Json.GetProperty("fare").GetDecimal(),
            seen[^1].Json.GetProperty("receipt").GetProperty("total").GetDecimal()
        );
        Assert.All(seen, view => Assert.DoesNotMatch($"(?i)pay|stranger|{Corner(45).Lat:F4}|{Corner(65).Lat:F4}", view.Body));
        Assert.Equal(booked.Text("riderLink"), (await gateway.Book("mine/é")).Text("riderLink"));
        Assert.DoesNotContain(booked.LinkToken(), gateway.Log.Text);
    }

    [Fact]
    public async Task Link_that_is_altered_or_cut_short_opens_nothing()
    {
        var mine = (await _gateway.Book("one")).LinkToken().Split('.');
        var other = (await _gateway.Book("two")).LinkToken().Split('.');
        string[] tokens =
        [
            $"{other[0]}.{mine[1]}.{mine[2]}",
            $"{mine[0]}.1{mine[1]}.{mine[2]}",
            $"{mine[0]}.{mine[1]}.",
            "rgl_",
            "rgl_!.!.!",
        ];

        foreach (var token in tokens)
        {
            (await _gateway.Send("GET /v1/rider", key: token)).AssertProblem(401, "wrong_key");
        }
    }

    [Fact]
    public async Task Link_to_an_earlier_ride_with_the_same_id_does_not_open_this_one()
    {
        await _gateway.Book("reused");
        var ride = (await _gateway.Grains.GetGrain<IRideGrain>("reused").Get())!;
        var earlier = _gateway
            .App.Services.GetRequiredService<RiderLinks>()
            .WithLink(ride with { BookedAt = ride.BookedAt.AddHours(-1) });

        (await _gateway.Send("GET /v1/rider", key: earlier.RiderLink!.Split('#')[1])).AssertProblem(404, "not_found");
    }

    [Fact]
    public async Task Link_expires()
    {
        await using var gateway = await TestGateway.Start(new GatewayOptions { RiderLinkHours = 2 });
        var token = (await gateway.Book("a")).LinkToken();
        Assert.Equal("2016-02-01T21:45:00+00:00", (await gateway.Send("GET /v1/rider", key: token)).Text("expiresAt"));

        gateway.Skip(TimeSpan.FromHours(2));

        await Eventually.True(async () => (await gateway.Send("GET /v1/rider", key: token)).Status != 200);
        (await gateway.Send("GET /v1/rider", key: token)).AssertProblem(401, "link_expired");
        (await gateway.Send("GET /map/roads", key: token)).AssertProblem(401, "link_expired");
    }
}
