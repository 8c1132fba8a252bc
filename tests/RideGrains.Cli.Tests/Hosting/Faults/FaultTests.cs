using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Trips;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>
/// Real trips against real processes that are killed, frozen, cut off and restarted. The two tests share the faults between them.
/// For the long form, <c>RIDEGRAINS_FAULTS</c> is <c>all</c> or a list for both, and <c>RIDEGRAINS_FAULT_RATE</c> the bookings a
/// second.
/// </summary>
[Collection<Processes>]
public sealed class FaultTests(ITestOutputHelper output)
{
    private static readonly string[] EitherTests =
    [
        "kill",
        "freeze",
        "cut-from-silos",
        "cut-from-store",
        "cut-from-all",
        "cut-outbound",
        "cut-inbound",
        "store-restart",
        "rolling-restart",
        "kill-all",
    ];

    private static readonly string? FaultsAskedFor = Environment.GetEnvironmentVariable("RIDEGRAINS_FAULTS");

    private static readonly int Rate = int.Parse(
        Environment.GetEnvironmentVariable("RIDEGRAINS_FAULT_RATE") ?? "5",
        CultureInfo.InvariantCulture
    );

    [Fact]
    public async Task On_Redis_every_acknowledged_ride_is_served_once_while_days_close()
    {
        // A day takes 20 s, so several close under fire. Cabs crawl to match: a ride lasts a few real seconds.
        var clock = new DrillClock(speed: 4320);
        var settings = SettingsOn(clock);
        settings["RideGrains__City__SpeedKmh"] = "1";
        settings["RideGrains__Dispatch__RoundSeconds"] = "3600";
        settings["RideGrains__Dispatch__HoldSeconds"] = "3600";
        settings["RideGrains__Matching__MaxWaitSeconds"] = "none";
        using var cluster = new FaultCluster(onPostgres: false, settings);
        var http = cluster.Gateway.Http;
        var traffic = new Traffic(http, Trips(), Rate);
        var faults = Chosen(["kill-at-midnight", "freeze", "cut-from-store", "store-restart", "kill-all"]);

        await WithLogs(cluster, "redis", async () =>
        {
            var rides = await RideThrough(faults, cluster, traffic, clock);

            // Nothing limits the wait or the cabs, so every ride that was not cancelled must have been served.
            Assert.Empty(WithStatus(rides, "rejected"));
            await DaySums.AssertReportsMatch(http, rides);
        });
    }

    [Fact]
    public async Task On_PostgreSQL_drivers_riders_ledger_reports_and_webhooks_agree_on_every_ride()
    {
        // A minute a second. A driver's pause or a stall is long on such a clock, so nobody counts as silent.
        var clock = new DrillClock(speed: 60);
        var settings = SettingsOn(clock);
        settings["RideGrains__Dispatch__Fleet"] = "true";
        settings["RideGrains__Dispatch__RoundSeconds"] = "60";
        settings["RideGrains__Dispatch__HoldSeconds"] = "0";
        settings["RideGrains__Dispatch__SilenceSeconds"] = "none";
        settings["RideGrains__City__SpeedKmh"] = "60";
        settings["RideGrains__Matching__MaxWaitSeconds"] = "1200";
        settings["RideGrains__Ledger__AllowPrivateWebhooks"] = "true";
        using var cluster = new FaultCluster(onPostgres: true, settings);
        await using var receiver = await WebhookReceiver.Start();
        var http = cluster.Gateway.Http;
        var trips = Trips();
        var traffic = new Traffic(http, trips, Rate) { PickupAt = () => clock.GetUtcNow().AddMinutes(Random.Shared.Next(5, 20)) };
        var drivers = new Drivers(http, traffic.Calls, clock);
        var faults = Chosen(["kill", "cut-from-silos", "cut-from-all", "cut-outbound", "cut-inbound", "rolling-restart"]);

        await WithLogs(cluster, "postgres", async () =>
        {
            await traffic.Calls.Make(() => http.PostAsJsonAsync("/v1/webhooks", new { receiver.Url }));
            using var shiftEnd = new CancellationTokenSource();
            var driving = drivers.Run(trips.TakeLast(4 * Rate).Select(trip => trip.Pickup), shiftEnd.Token);
            var riding = RideThrough(faults, cluster, traffic, clock);
            await await Task.WhenAny(driving, riding);
            await shiftEnd.CancelAsync();
            await driving;

            var rides = await riding;
            Assert.Contains(WithStatus(rides, "completed"), ride => ride["pickupWindow"] is not null);
            drivers.AssertCarriedExactly(rides);
            await DaySums.AssertReportsMatch(http, rides);
            await DaySums.AssertLedgerMatches(http, rides);
            await DaySums.AssertWebhooksMatch(receiver, rides);
            await AlertTests.AssertMetricsAreServed(cluster.Servers);
        });
    }

    private static Dictionary<string, string> SettingsOn(DrillClock clock)
    {
        var settings = clock.Settings();
        settings["RideGrains__City__ZoneMetres"] = "5000";
        if (FaultsAskedFor != "all")
        {
            // On a busy machine a new silo is slow, which must not pass for a call that a restart has lost.
            settings["RideGrains__Cluster__CallSeconds"] = "15";
        }

        return settings;
    }

    private static Trip[] Trips()
    {
        var source = new TripSource([RealData.PathOf("benchmarks/hour.csv")]);
        return [.. source.Admit(new RideRules(), new StraightLineTravel()).Select(admitted => admitted.Trip)];
    }

    private static string[] Chosen(string[] usual) =>
        FaultsAskedFor switch
        {
            null => usual,
            "all" => [.. EitherTests.Union(usual)],
            var list => list.Split(','),
        };

    private static List<JsonNode> WithStatus(List<JsonNode> rides, string status) =>
        rides.FindAll(ride => (string?)ride["status"] == status);

    private async Task WithLogs(FaultCluster cluster, string name, Func<Task> test)
    {
        try
        {
            await cluster.Start();
            await test();
            Assert.All(cluster.Servers, server => Assert.DoesNotMatch(@"\b40\.[678]\d{3}\b|-7[34]\.\d{4}", server.Output));
        }
        finally
        {
            output.WriteLine($"The servers' logs are in {cluster.WriteLogs(name)}");
        }
    }

    /// <summary>Books through the faults, and gives the acknowledged rides once they have ended.</summary>
    private async Task<List<JsonNode>> RideThrough(string[] faults, FaultCluster cluster, Traffic traffic, DrillClock clock)
    {
        var http = cluster.Gateway.Http;
        var inflicting = Task.Run(() => Inflict(faults, cluster, traffic, clock));
        var booking = traffic.Run(() => inflicting.IsCompleted);
        var witness = new Witness(http);
        var watching = witness.Watch(traffic.Acknowledged, inflicting);
        await await Task.WhenAny(inflicting, booking, watching);
        await inflicting;
        await Task.WhenAll(booking, watching);

        List<JsonNode> rides = [];
        foreach (var id in traffic.Acknowledged)
        {
            rides.Add(await http.Outcome(id));
        }

        foreach (var id in traffic.Refused)
        {
            // An attempt that a fault held up can be booked after its repeat was refused. It must then end like any ride.
            if (await http.Read($"/v1/rides/{id}") is not null)
            {
                rides.Add(await http.Outcome(id));
            }
        }

        Assert.Equal(traffic.Cancelled.Order(), WithStatus(rides, "cancelled").Select(ride => (string)ride["id"]!).Order());
        witness.AssertConsistentWith(rides.ToDictionary(ride => (string)ride["id"]!));
        var statuses = rides.CountBy(ride => (string)ride["status"]!).Select(status => $"{status.Value} {status.Key}");
        var reservations = rides.Count(ride => ride["pickupWindow"] is not null);
        output.WriteLine($"{string.Join(", ", statuses)}; {reservations} booked ahead, {traffic.Refused.Count} refused");
        return rides;
    }

    private async Task Inflict(string[] faults, FaultCluster cluster, Traffic traffic, DrillClock clock)
    {
        var list = new FaultList(cluster, traffic, clock.UntilMidnight);
        foreach (var fault in faults)
        {
            await traffic.Calls.RecoveryFrom(Stopwatch.GetTimestamp());
            output.WriteLine($"{DateTime.UtcNow:T} {fault}: {await list.Inflict(fault)}");
            Assert.True(cluster.Servers.All(server => server.IsRunning), $"{fault} cost a healthy server its life.");
        }
    }
}
