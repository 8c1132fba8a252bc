using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace RideGrains.Cli.Tests.Hosting;

/// <summary>The ledger in real processes, with real crashes.</summary>
[Collection<Processes>]
public class LedgerTests
{
    [Fact]
    public async Task A_cluster_goes_on_while_PostgreSQL_is_down_and_its_ledger_and_webhooks_then_miss_nothing()
    {
        using var redis = new RedisServer();
        using var postgres = new PostgresServer();
        await using var receiver = await WebhookReceiver.Start();
        await Task.WhenAll(redis.Start(), postgres.Start());
        var settings = Api.FastCity();
        settings["RideGrains__Ledger__AllowPrivateWebhooks"] = "true";
        string[] stores = ["--redis", redis.Address, "--postgres", postgres.Connection];
        using var silo = new ServerProcess("silo", stores) { Environment = settings };
        using var gateway = new ServerProcess("gateway", stores) { Environment = settings };
        await silo.Start();
        var http = (await gateway.Start()).Http;
        using var added = await http.PostAsJsonAsync("/v1/webhooks", new { receiver.Url, Events = new[] { "ride.completed" } });
        var secret = (string)(await added.Content.ReadFromJsonAsync<JsonNode>())!["secret"]!;

        postgres.Crash();
        var trips = Api.DemoTrips(30);
        await Task.WhenAll(trips.Select(http.BookSurely));
        var rides = await Task.WhenAll(trips.Select(trip => http.Outcome(trip.Id)));
        await DaySums.AssertReportsMatch(http, rides);
        using var duringOutage = await http.GetAsync("/v1/rides");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, duringOutage.StatusCode);

        // The rows that waited in the silo's memory die with it, and its successor starts without PostgreSQL.
        silo.Process.Kill();
        await silo.Start();
        await postgres.Start();

        await DaySums.AssertLedgerMatches(http, rides);
        await Eventually.True(() => Task.FromResult(receiver.Messages.DistinctBy(message => message.Id).Count() >= trips.Length));
        var told = receiver
            .Messages.DistinctBy(message => message.Id)
            .Select(message => message.Ride.GetProperty("id").GetString());
        Assert.Equal(trips.Select(trip => trip.Id).Order(), told.Order());
        Assert.All(receiver.Messages, message => message.Verify(secret));

        using var folder = new ScratchFolder();
        var export = await CliRun.Of("export", Path.Combine(folder.Root, "all.csv"), "--postgres", postgres.Connection, "--json");
        Assert.Equal(trips.Length, export.Json.GetProperty("rides").GetInt32());
    }
}
