using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace RideGrains.Cli.Tests.Hosting;

/// <summary>Keys, prices, links and cab events across real processes.</summary>
[Collection<Processes>]
public sealed class LiveChangeTests
{
    private const string Operator = "operator-key-for-tests";

    private readonly Dictionary<string, string> _settings = new()
    {
        ["RideGrains__Gateway__Keys__ops__Secret"] = Operator,
        ["RideGrains__Gateway__Keys__ops__Role"] = "operator",
        ["RideGrains__Dispatch__Fleet"] = "true",
        ["RideGrains__Cluster__ProbeSeconds"] = "10",
        ["RideGrains__Cluster__CallSeconds"] = "30",
    };

    [Fact]
    public async Task A_change_on_one_gateway_reaches_the_other_and_both_silos()
    {
        using var redis = new RedisServer();
        ServerProcess Make(string role) => new(role, "--redis", redis.Address) { Environment = _settings };
        using ServerProcess here = Make("gateway"),
            there = Make("gateway"),
            silo = Make("silo"),
            otherSilo = Make("silo");
        ServerProcess[] all = [here, there, silo, otherSilo];
        await redis.Start();
        await Task.WhenAll(all.Select(server => server.Start()));

        var secret = (string)(await Call(here, "POST /v1/keys", Operator, new { name = "ann", role = "operator" }))["secret"]!;
        await Call(here, "PATCH /v1/prices", secret, new { baseFare = 100 });
        await Eventually.True(() => AllAnswer(all, secret, HttpStatusCode.OK));

        // Rides are spread over the silos, and each silo prices its own.
        var booked = 0;
        await Eventually.True(async () =>
        {
            var rides = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Book(there, $"{booked++}", secret)));
            return rides.All(ride => (decimal)ride["soloFare"]! > 100);
        });
        Assert.Equal("0", (string?)(await Call(here, "GET /v1/rider", TokenOf(await Book(there, "0", secret))))["id"]);

        await Call(here, "PUT /v1/cabs/c", secret, new { position = new { lat = 10, lon = 10 } });
        using var following = await Send(there, "GET /v1/cabs/c/events", secret);
        using var events = new StreamReader(await following.Content.ReadAsStreamAsync());
        await Call(here, "PUT /v1/cabs/c", secret, new { seats = 1 });
        await Eventually.True(async () => (await events.ReadLineAsync())?.Contains("\"seats\":1,") == true);

        using var deleted = await Send(here, "DELETE /v1/keys/ann", Operator);
        await events.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(1));
        await Eventually.True(() => AllAnswer(all, secret, HttpStatusCode.Unauthorized));
        Assert.Contains("Prices were changed by 'ann'", silo.Output + otherSilo.Output);
        Assert.All(all, server => Assert.DoesNotContain(secret, server.Output));
    }

    [Fact]
    public async Task Keys_prices_owners_and_links_survive_a_crash()
    {
        using var up = await new ServerProcess("up") { Environment = _settings }.Start();
        var secret = (string)(await Call(up, "POST /v1/keys", Operator, new { name = "app", role = "booking" }))["secret"]!;
        var ride = await Book(up, "before", secret);
        await Call(up, "PATCH /v1/prices", Operator, new { baseFare = 102.5 });

        up.Process.Kill();
        await up.Start();

        Assert.Equal((decimal)ride["soloFare"]! + 100, (decimal)(await Book(up, "after", secret))["soloFare"]!);
        Assert.Equal(
            ride["receipt"]!.ToJsonString(),
            (await Call(up, "GET /v1/rides/before", secret))["receipt"]?.ToJsonString()
        );
        Assert.Equal("before", (string?)(await Call(up, "GET /v1/rider", TokenOf(ride)))["id"]);
    }

    private static string TokenOf(JsonNode ride) => ((string)ride["riderLink"]!).Split('#')[1];

    private static Task<JsonNode> Book(ServerProcess server, string id, string key)
    {
        var trip = Api.DemoTrips(1)[0];
        return Call(
            server,
            "POST /v1/rides",
            key,
            new
            {
                id,
                trip.Pickup,
                trip.Dropoff,
            }
        );
    }

    private static async Task<bool> AllAnswer(ServerProcess[] servers, string key, HttpStatusCode status)
    {
        var responses = await Task.WhenAll(servers.Select(server => Send(server, "GET /metrics", key)));
        Array.ForEach(responses, response => response.Dispose());
        return responses.All(response => response.StatusCode == status);
    }

    private static async Task<JsonNode> Call(ServerProcess server, string route, string key, object? body = null)
    {
        using var response = await Send(server, route, key, body);
        return (await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!;
    }

    private static async Task<HttpResponseMessage> Send(ServerProcess server, string route, string key, object? body = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Parse(route.Split(' ')[0]), route.Split(' ')[1]);
        request.Content = body is null ? null : JsonContent.Create(body);
        request.Headers.Authorization = new("Bearer", key);
        return await server.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
    }
}
