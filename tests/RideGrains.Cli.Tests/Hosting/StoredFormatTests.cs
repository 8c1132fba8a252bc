using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace RideGrains.Cli.Tests.Hosting;

/// <summary>
/// Stores that each format version wrote, which every later build must open whole. Never write them anew. Version 1 has a closed
/// day with two shared rides and a cancelled one, then a day with θ pinned at 55° and the cab c1 in mid-run. Version 2 has a key,
/// changed prices, a learnt pace, an adjusted ride, and one that c2 carries after c1 broke down.
/// </summary>
[Collection<Processes>]
public class StoredFormatTests
{
    private static Dictionary<string, string> Settings =>
        new()
        {
            ["RideGrains__Dispatch__Fleet"] = "true",
            ["RideGrains__Dispatch__RoundSeconds"] = "1",
            ["RideGrains__Dispatch__SilenceSeconds"] = "none",
            ["RideGrains__Matching__MaxWaitSeconds"] = "none",
            ["RideGrains__Host__RetentionHours"] = "87600",
            ["RideGrains__Ledger__RetentionDays"] = "36500",
        };

    [Fact]
    public async Task A_version_1_SQLite_store_opens_and_its_open_rides_go_on()
    {
        using var up = new ServerProcess("up") { Environment = Settings };
        File.Copy(Fixture(1, "ridegrains.db"), Path.Combine(up.DataDir, "ridegrains.db"));
        await AssertVersion1((await up.Start()).Http, "sqlite.json");

        string[] ids = ["first", "second", "cancelled", "aboard", "assigned", "waiting"];
        await DaySums.AssertLedgerMatches(up.Http, await Task.WhenAll(ids.Select(up.Http.Outcome)));
    }

    [Fact]
    public async Task A_version_1_Redis_store_opens_and_its_open_rides_go_on()
    {
        using var redis = new RedisServer();
        File.Copy(Fixture(1, "dump.rdb"), Path.Combine(redis.Folder, "dump.rdb"));
        await redis.Start("--save", "");
        using ServerProcess silo = new("silo", "--redis", redis.Address) { Environment = Settings },
            gateway = new("gateway", "--redis", redis.Address);
        await Task.WhenAll(silo.Start(), gateway.Start());
        await AssertVersion1(gateway.Http, "redis.json");

        using var withoutLedger = await gateway.Http.GetAsync("/v1/rides");
        Assert.Equal(HttpStatusCode.NotImplemented, withoutLedger.StatusCode);
        Assert.Contains("--postgres", await withoutLedger.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_version_2_SQLite_store_opens_with_its_ledger()
    {
        using var up = new ServerProcess("up") { Environment = Settings };
        File.Copy(Fixture(2, "ridegrains.db"), Path.Combine(up.DataDir, "ridegrains.db"));
        File.Copy(Fixture(2, "ledger.db"), Path.Combine(up.DataDir, "ledger.db"));
        await AssertVersion2((await up.Start()).Http, "sqlite.json");
    }

    /// <summary>This store is in euros. It has a minibus that is off duty, and its party of five with a wheelchair.</summary>
    [Fact]
    public async Task A_stored_reservation_is_called_up_and_gets_its_stored_cab()
    {
        var opensAt = new DateTimeOffset(2026, 12, 25, 8, 0, 0, TimeSpan.Zero);
        var now = TimeProvider.System.GetUtcNow();

        // At twice the speed from this anchor, the city's clock now shows half an hour before the window.
        var settings = Settings;
        settings["RideGrains__Prices__Currency"] = "EUR";
        settings["RideGrains__City__ClockSpeed"] = "2";
        settings["RideGrains__City__ClockAnchor"] = $"{now + (now - opensAt.AddMinutes(-30)):O}";
        using var up = new ServerProcess("up") { Environment = settings };
        File.Copy(Fixture(2, "Reservation/ridegrains.db"), Path.Combine(up.DataDir, "ridegrains.db"));
        File.Copy(Fixture(2, "Reservation/ledger.db"), Path.Combine(up.DataDir, "ledger.db"));
        var http = (await up.Start()).Http;
        await AssertAnswers(http, Fixture(2, "Reservation/answers.json"));

        var party = new
        {
            pickup = new { lat = 40.75, lon = -73.99 },
            dropoff = new { lat = 40.76, lon = -73.99 },
            seats = 8,
        };
        (await http.PostAsJsonAsync("/v1/quotes", party)).EnsureSuccessStatusCode();
        (await http.PutAsJsonAsync("/v1/cabs/bus", new { onDuty = true })).EnsureSuccessStatusCode();

        await Eventually.True(async () => (string?)(await http.Read("/v1/rides/ahead"))!["cab"] == "bus");
    }

    [Fact]
    public async Task A_version_2_Redis_store_opens()
    {
        using var redis = new RedisServer();
        File.Copy(Fixture(2, "dump.rdb"), Path.Combine(redis.Folder, "dump.rdb"));
        await redis.Start("--save", "");
        using var silo = new ServerProcess("silo", "--redis", redis.Address) { Environment = Settings };
        using var gateway = new ServerProcess("gateway", "--redis", redis.Address);
        await Task.WhenAll(silo.Start(), gateway.Start());
        await AssertVersion2(gateway.Http, "redis.json");
    }

    [Fact]
    public async Task A_version_2_PostgreSQL_store_opens_with_its_ledger()
    {
        using var postgres = await new PostgresServer().Start();
        await PostgresServer.Sql(postgres.Connection, await File.ReadAllTextAsync(Fixture(2, "postgres.sql")));

        // It was made from the SQLite store of that version.
        await OnPostgres(postgres, http => AssertVersion2(http, "sqlite.json"));
    }

    [Fact]
    public async Task A_version_1_Redis_store_moves_to_PostgreSQL_and_its_open_rides_go_on()
    {
        using var postgres = await new PostgresServer().Start();
        using var redis = new RedisServer();
        File.Copy(Fixture(1, "dump.rdb"), Path.Combine(redis.Folder, "dump.rdb"));

        // A full server is a likely reason to move.
        await redis.Start("--save", "", "--maxmemory", "1");
        var migrate = await CliRun.Of("migrate", "--redis", redis.Address, "--postgres", postgres.Connection);

        Assert.True(migrate.ExitCode == 0, migrate.Error);
        await OnPostgres(postgres, http => AssertVersion1(http, "redis.json"));
    }

    private static async Task OnPostgres(PostgresServer postgres, Func<HttpClient, Task> check)
    {
        using var silo = new ServerProcess("silo", "--postgres", postgres.Connection) { Environment = Settings };
        using var gateway = new ServerProcess("gateway", "--postgres", postgres.Connection);
        await Task.WhenAll(silo.Start(), gateway.Start());
        await check(gateway.Http);
    }

    internal static string Fixture(int version, string name) =>
        Repository.PathOf($"tests/RideGrains.Cli.Tests/Hosting/Version{version}/{name}");

    private static async Task AssertAnswers(HttpClient http, string answersFile)
    {
        foreach (var (path, expected) in JsonNode.Parse(await File.ReadAllTextAsync(answersFile))!.AsObject())
        {
            AssertHolds(expected, await http.Read(path));
        }
    }

    private static async Task AssertVersion2(HttpClient http, string answers)
    {
        await AssertAnswers(http, Fixture(2, answers));

        // The fleet drove at about half the map's speed, by which this kilometre and a half takes 260 s.
        var trip = new { pickup = new { lat = 40.75, lon = -73.99 }, dropoff = new { lat = 40.76, lon = -73.99 } };
        await Eventually.True(async () =>
        {
            using var answer = await http.PostAsJsonAsync("/v1/quotes", trip);
            return (double?)(await answer.Content.ReadFromJsonAsync<JsonNode>())!["directSeconds"] > 390;
        });

        using var dropoff = await http.PostAsJsonAsync("/v1/cabs/c2/stops", new { ride = "rescued", type = "dropoff" });
        var rescued = await http.Outcome("rescued");
        Assert.Equal(("completed", (decimal?)rescued["fareCeiling"]), ((string?)rescued["status"], (decimal?)rescued["fare"]));
    }

    private static async Task AssertVersion1(HttpClient http, string answers)
    {
        await AssertAnswers(http, Fixture(1, answers));

        var policy = (await http.Read("/v1/policy"))!;
        Assert.Equal((55, true), ((int)policy["theta"]!, (bool)policy["pinned"]!));
        Assert.Equal(3, (int)policy["arms"]!.AsArray().Single(arm => (int)arm!["theta"]! == 40)!["requests"]!);

        // Only the stored reminder wakes the zone, which must find the waiting ride in its journal and end it.
        await Eventually.True(async () => (string?)(await http.Read("/v1/rides/waiting"))!["status"] != "waiting");
        while ((await http.Read("/v1/cabs/c1"))!["stops"]!.AsArray() is [{ } stop, ..])
        {
            (
                await http.PostAsJsonAsync(
                    "/v1/cabs/c1/stops",
                    new { ride = (string?)stop["ride"], type = (string?)stop["type"] }
                )
            ).EnsureSuccessStatusCode();
        }

        JsonNode[] rides = [await http.Outcome("aboard"), await http.Outcome("assigned"), await http.Outcome("waiting")];
        Assert.All(rides[..2], ride =>
            Assert.Equal(("completed", "c1", 55), ((string?)ride["status"], (string?)ride["cab"], (int)ride["theta"]!))
        );
        await DaySums.AssertReportsMatch(http, rides);
    }

    /// <summary>A later build may add fields.</summary>
    private static void AssertHolds(JsonNode? expected, JsonNode? actual)
    {
        switch (expected)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertHolds(field.Value, actual![field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, actual!.AsArray().Count);
                Assert.All(items, (item, index) => AssertHolds(item, actual[index]));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(expected, actual), $"Expected {expected}, not {actual}.");
                break;
        }
    }
}
