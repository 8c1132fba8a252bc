using System.Diagnostics;
using System.Text.Json.Nodes;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>
/// The runbook's steps for a change that cannot roll, under load. <c>RIDEGRAINS_OLD_BUILD</c> names the folder of a released
/// build to upgrade from. Without it the old cluster is this build with another price, which takes the same steps.
/// </summary>
[Collection<Processes>]
public sealed class UpgradeTests(ITestOutputHelper output)
{
    private static readonly string? OldBuild = Environment.GetEnvironmentVariable("RIDEGRAINS_OLD_BUILD");

    [Fact]
    public async Task A_new_silo_is_refused_until_all_have_stopped_and_rides_under_way_carry_on()
    {
        using var redis = await new RedisServer().Start();
        var settings = Api.FastCity();
        string[] old = [Path.Combine(OldBuild ?? "", "ridegrains")];
        using var silo = new ServerProcess("silo", "--redis", redis.Address) { Environment = settings, Program = old };
        using var gateway = new ServerProcess("gateway", "--redis", redis.Address) { Environment = settings, Program = old };
        await Task.WhenAll(silo.Start(), gateway.Start());

        var traffic = new Traffic(gateway.Http, Api.DemoTrips(10_000), perSecond: 8);
        var upgrading = Upgrade(silo, gateway, traffic);
        await Task.WhenAll(traffic.Run(() => upgrading.IsCompleted), upgrading);

        List<JsonNode> rides = [];
        foreach (var id in traffic.Acknowledged)
        {
            var ride = await gateway.Http.Outcome(id);
            Assert.Equal(traffic.Cancelled.Contains(id) ? "cancelled" : "completed", (string?)ride["status"]);
            rides.Add(ride);
        }

        await DaySums.AssertReportsMatch(gateway.Http, rides);
    }

    private static async Task<int> CountAboard(HttpClient http, Traffic traffic)
    {
        var rides = await Task.WhenAll(traffic.Acknowledged.TakeLast(40).Select(id => http.Read($"/v1/rides/{id}")));
        return rides.Count(ride => (string?)ride?["status"] == "aboard");
    }

    private async Task Upgrade(ServerProcess silo, ServerProcess gateway, Traffic traffic)
    {
        if (OldBuild is null)
        {
            silo.Environment["RideGrains__Prices__PerMile"] = "2.10";
        }

        using var early = new ServerProcess("silo", silo.Args.TakeLast(2)) { Environment = silo.Environment };
        Assert.NotEqual(0, await early.Launch().ExitCode());
        Assert.Contains(OldBuild is null ? "Prices:PerMile is 2.1 here" : "cannot run beside", early.Output);
        Assert.Contains("stop every silo first", early.Output);
        await Eventually.True(async () => await CountAboard(gateway.Http, traffic) > 0);

        var start = Stopwatch.GetTimestamp();
        Assert.Equal(0, await gateway.Process.Stop());
        Assert.Equal(0, await silo.Process.Stop());
        silo.Program = early.Program;
        gateway.Program = early.Program;
        await Task.WhenAll(silo.Start(), gateway.Start());

        output.WriteLine(early.Output);
        output.WriteLine($"upgrade: {await traffic.Calls.RecoveryFrom(start)}");
    }
}
