using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace RideGrains.Cli.Tests.Hosting;

[Collection<Processes>]
public class ClusterCommandTests
{
    [Fact]
    public async Task One_command_runs_a_cluster_that_spreads_zones_takes_plain_clients_and_refuses_other_rules()
    {
        ChildProcess.SkipIfAbsent("redis-server");
        using var folder = new ScratchFolder();
        var first = FreePort.Next(11);
        var (redis, url) = ($"127.0.0.1:{first}", $"http://127.0.0.1:{first + 10}");
        using var cluster = ChildProcess.Tool([
            "cluster",
            "--first-port",
            $"{first}",
            "--urls",
            url,
            "--data-dir",
            folder.Root,
            "--capacity",
            "4",
        ]);
        await cluster.WaitFor("RideGrains is ready");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(url) };

        await Parallel.ForEachAsync(Api.DemoTrips(200), async (trip, _) => await http.BookSurely(trip));
        var zones = await Task.WhenAll(
            Enumerable
                .Range(1, 3)
                .Select(async silo =>
                    Metrics.Sum(
                        await http.GetStringAsync($"http://127.0.0.1:{first + 3 * silo}/metrics"),
                        "orleans_grains",
                        "\"zone\""
                    )
                )
        );
        Assert.All(zones, count => Assert.InRange(count / zones.Sum(), 0.2, 0.5));

        var built = Path.GetRelativePath(Repository.PathOf("tests/RideGrains.Cli.Tests"), AppContext.BaseDirectory);
        using var sample = ChildProcess.Dotnet(Repository.PathOf($"samples/BookRide/{built}/BookRide"), [redis, "plain"]);
        Assert.Equal(0, await sample.ExitCode());
        Assert.NotNull(await http.Read("/v1/rides/plain"));

        using var other = new ServerProcess("silo", "--redis", redis);
        Assert.Equal(2, await other.Launch().ExitCode());
        Assert.Contains("Matching:Capacity is 3 here and 4 there", other.Output);

        var children = Regex
            .Matches(cluster.Output, @"running as process (\d+)")
            .Select(match => Process.GetProcessById(int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)))
            .ToList();
        Assert.Equal(0, await cluster.Stop());
        Assert.Equal(5, children.Count(child => child.HasExited));
    }

    [Fact]
    public async Task A_cluster_starts_its_own_PostgreSQL_and_finds_it_again_without_being_told()
    {
        PostgresServer.SkipIfAbsent();
        using var folder = new ScratchFolder();
        if (!OperatingSystem.IsWindows())
        {
            // Under root the server runs as another account.
            File.SetUnixFileMode(folder.Root, File.GetUnixFileMode(folder.Root) | UnixFileMode.OtherExecute);
        }

        var first = FreePort.Next(5);
        var url = $"http://127.0.0.1:{first + 4}";
        string[] args = ["cluster", "--silos", "1", "--first-port", $"{first}", "--urls", url, "--data-dir", folder.Root];
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(url) };
        var trip = Api.DemoTrips(1)[0];
        var city = Api.FastCity();
        using (var cluster = ChildProcess.Tool([.. args, "--store", "postgres"], city))
        {
            await cluster.WaitFor("RideGrains is ready");
            await http.BookSurely(trip);
            Assert.Equal(0, await cluster.Stop());
        }

        using var again = ChildProcess.Tool(args, city);
        await again.WaitFor("RideGrains is ready");
        await DaySums.AssertLedgerMatches(http, [await http.Outcome(trip.Id)]);
        Assert.Equal(0, await again.Stop());
    }
}
