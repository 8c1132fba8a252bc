using System.Diagnostics;
using System.Text.Json.Nodes;

namespace RideGrains.Cli.Tests.Hosting.Faults;

[Collection<Processes>]
public sealed class PostgresFailoverTests(ITestOutputHelper output)
{
    [Fact]
    public async Task Nothing_acknowledged_is_lost_when_the_primary_dies_and_its_standby_is_promoted()
    {
        using var primary = await new PostgresServer().Start();
        using var standby = new PostgresServer();
        await standby.StartAsStandbyOf(primary);
        string[] store = ["--postgres", primary.ConnectionWith(standby)];
        var city = Api.FastCity();
        using var first = new ServerProcess("silo", store) { Environment = city };
        using var second = new ServerProcess("silo", store) { Environment = city };
        using var gateway = new ServerProcess("gateway", store) { Environment = city };
        await Task.WhenAll(first.Start(), second.Start(), gateway.Start());

        var traffic = new Traffic(gateway.Http, Api.DemoTrips(10_000), perSecond: 8);
        var failover = FailOver(primary, standby, traffic);
        await Task.WhenAll(traffic.Run(() => failover.IsCompleted), failover);

        List<JsonNode> rides = [];
        foreach (var id in traffic.Acknowledged)
        {
            var ride = await gateway.Http.Outcome(id);
            Assert.Equal(traffic.Cancelled.Contains(id) ? "cancelled" : "completed", (string?)ride["status"]);
            rides.Add(ride);
        }

        await DaySums.AssertReportsMatch(gateway.Http, rides);
        await DaySums.AssertLedgerMatches(gateway.Http, rides);
        Assert.All([first, second, gateway], server => Assert.False(server.Process.HasExited, server.Output));
    }

    private async Task FailOver(PostgresServer primary, PostgresServer standby, Traffic traffic)
    {
        await traffic.RecoveryFrom(Stopwatch.GetTimestamp());
        primary.Process.Dispose();
        var before = traffic.Acknowledged.Count;

        // Long enough for every process to find that neither host takes writes.
        await Task.Delay(TimeSpan.FromSeconds(2));

        var promotion = Stopwatch.GetTimestamp();
        await standby.Promote();
        var recovery = await traffic.RecoveryFrom(promotion);
        output.WriteLine(
            FormattableString.Invariant(
                $"{before} rides before; last failed booking {recovery.TotalSeconds:0.0} s after promotion"
            )
        );
    }
}
