using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Trips;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>
/// Real trips against real processes that are killed, frozen and restarted. <c>RIDEGRAINS_FAULT_TRIPS=5000</c> gives the long
/// form.
/// </summary>
[Collection<Processes>]
public sealed class FaultTests(ITestOutputHelper output)
{
    // A day takes 20 s, so several close under fire. Cabs crawl to match: a ride lasts a few real seconds.
    private const int ClockSpeed = 4320;

    private readonly DateTimeOffset _anchor = DateTimeOffset.UtcNow;

    [Fact]
    public async Task No_acknowledged_ride_is_lost_or_served_twice()
    {
        var least = int.Parse(
            Environment.GetEnvironmentVariable("RIDEGRAINS_FAULT_TRIPS") ?? "500",
            CultureInfo.InvariantCulture
        );
        var trips = new TripSource([RealData.PathOf("benchmarks/hour.csv")]).Admit(new RideRules(), new StraightLineTravel());
        using var cluster = new ClusterProcesses(Settings());
        var http = cluster.Gateway.Http;
        try
        {
            await cluster.Start();
            var traffic = new Traffic(http, trips.Select(admitted => admitted.Trip), perSecond: least / 80.0);
            var faults = Task.Run(() => Inflict(cluster, traffic));
            var booking = traffic.Run(() => faults.IsFaulted || (faults.IsCompleted && traffic.Acknowledged.Count >= least));
            var witness = new Witness(http);
            await await Task.WhenAny(faults, booking, witness.Watch(traffic.Acknowledged, faults));
            await Task.WhenAll(faults, booking);

            Dictionary<string, JsonNode> outcomes = [];
            foreach (var id in traffic.Acknowledged)
            {
                outcomes[id] = await http.Outcome(id);
            }

            // Nothing limits the wait, so every ride that was not cancelled must have been served.
            var cancelled = traffic.Cancelled.ToHashSet();
            Assert.All(outcomes, ride =>
                Assert.Equal(cancelled.Contains(ride.Key) ? "cancelled" : "completed", (string?)ride.Value["status"])
            );
            witness.AssertConsistentWith(outcomes);
            await DaySums.AssertReportsMatch(http, outcomes.Values);
            Assert.All(cluster.Servers, server => Assert.DoesNotMatch(@"\b40\.[678]\d{3}\b|-7[34]\.\d{4}", server.Output));
            output.WriteLine($"{outcomes.Count} rides, {cancelled.Count} cancelled, {witness.Readings} readings on the way");
        }
        finally
        {
            var logs = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "fault-logs")).FullName;
            output.WriteLine($"The servers' logs are in {logs}");
            foreach (var (index, server) in cluster.Servers.Index())
            {
                await File.WriteAllTextAsync(Path.Combine(logs, $"{server.Args[0]}-{index}.log"), server.Output);
            }
        }
    }

    private Dictionary<string, string> Settings() =>
        new()
        {
            ["RideGrains__City__ClockSpeed"] = $"{ClockSpeed}",
            ["RideGrains__City__ClockAnchor"] = _anchor.ToString("O", CultureInfo.InvariantCulture),
            ["RideGrains__City__SpeedKmh"] = "1",
            ["RideGrains__Dispatch__RoundSeconds"] = "3600",
            ["RideGrains__Dispatch__HoldSeconds"] = "3600",
            ["RideGrains__Matching__MaxWaitSeconds"] = "none",
            ["RideGrains__Host__RetentionHours"] = "87600",
        };

    private async Task Inflict(ClusterProcesses cluster, Traffic traffic)
    {
        var silos = cluster.Silos;
        await traffic.RecoveryFrom(Stopwatch.GetTimestamp());

        await Survive("kill", () => Task.Run(silos[0].Process.Kill));
        await Revive();

        await Survive("freeze", () => Task.Run(() => silos[1].Process.Signal("STOP")));

        // Thawed, it still holds its old grains for a moment, until it learns of its eviction and exits.
        silos[1].Process.Signal("CONT");
        await silos[1].Process.ExitCode();
        await Revive();

        await Survive("Redis restart", async () =>
        {
            cluster.Redis.Process.Kill();
            await Eventually.True(async () => !await silos[0].IsReady());
            await cluster.Redis.Start();
        });
        await Revive();

        ServerProcess? host = null;
        await Eventually.True(async () => (host = await HostOfPolicy(silos)) is not null);
        var cityNow = _anchor + (DateTimeOffset.UtcNow - _anchor) * ClockSpeed;
        await Task.Delay(
            (TimeSpan.FromDays(1) - cityNow.TimeOfDay) / ClockSpeed + TimeSpan.FromMilliseconds(Random.Shared.Next(500))
        );
        await Survive("kill of the policy's silo at midnight", () => Task.Run(host!.Process.Kill));
        await Revive();

        await Survive("rolling restart", async () =>
        {
            foreach (var silo in silos)
            {
                Assert.Equal(0, await silo.Process.Stop());
                await Revive();
            }
        });

        await Survive("kill of everything", () =>
        {
            cluster
                .Servers.Select(server => server.Process)
                .Append(cluster.Redis.Process)
                .ToList()
                .ForEach(process => process.Kill());
            return cluster.Start();
        });

        // What a supervisor does, for any silo that has exited.
        Task Revive() => Task.WhenAll(silos.Where(silo => silo.Process.HasExited).Select(silo => silo.Start()));

        async Task Survive(string name, Func<Task> fault)
        {
            var start = Stopwatch.GetTimestamp();
            await fault();
            var recovery = await traffic.RecoveryFrom(start);
            var took = Stopwatch.GetElapsedTime(start);
            output.WriteLine(
                FormattableString.Invariant(
                    $"{name}: last failed booking after {recovery.TotalSeconds:0.0} s, of {took.TotalSeconds:0.0} s"
                )
            );
        }
    }

    private static ValueTask<ServerProcess?> HostOfPolicy(IEnumerable<ServerProcess> silos) =>
        silos.ToAsyncEnumerable().FirstOrDefaultAsync(async (silo, _) => await silo.Metric("orleans_grains", "\"policy\"") > 0);
}
