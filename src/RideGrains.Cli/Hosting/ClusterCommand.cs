using System.CommandLine;
using System.Net;
using System.Runtime.InteropServices;
using RideGrains.Cli.Frame;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Silo.Hosting;

namespace RideGrains.Cli.Hosting;

/// <summary>A whole cluster on this machine's loopback: Redis, silos and a gateway, each a process of its own.</summary>
internal static class ClusterCommand
{
    private const int MaxSilos = 9;

    private static readonly Option<int> Silos = new("--silos")
    {
        HelpName = "N",
        Description = $"How many silos, 1 to {MaxSilos}.",
        DefaultValueFactory = _ => 3,
    };

    private static readonly Option<int> FirstPort = new("--first-port")
    {
        HelpName = "PORT",
        Description = "Redis' port. Each silo takes the next three: for silos, for Orleans clients, and for probes.",
        DefaultValueFactory = _ => 11200,
    };

    public static CliCommand Create() =>
        new CliCommand("cluster", "Run Redis, three silos and a gateway on this machine.", "cluster --data-dir cluster-data")
        {
            IsServer = true,
        }
            .With(Silos, FirstPort)
            .WithSettings(SettingsBase.Cluster, [SettingFlags.Urls, SettingFlags.DataDir], SettingFlags.Served)
            .Runs(Run);

    private static async Task Run(Call call)
    {
        var (silos, first) = Check(call);
        var travel = call.Settings.ToCity().Travel;
        var folder = Path.GetFullPath(Path.Combine(call.Settings.Host.DataDir, "redis"));
        using var folderLock = DataFolder.Lock(folder);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            end.Cancel();
        });

        // Disposed in reverse: the gateway drains first, and Redis outlives the silos.
        await using var redis = new ProcessGroup(
            call.Terminal,
            [Member.Redis(first, folder, call.Settings.Cluster.RedisPassword)]
        );
        await redis.Start(end.Token);
        string[] common = ["--redis", $"127.0.0.1:{first}", .. Given(call, SettingFlags.Config)];
        await using var cluster = new ProcessGroup(
            call.Terminal,
            Enumerable
                .Range(0, silos)
                .Select(i =>
                    Member.Tool(
                        $"silo {i + 1}",
                        [
                            "silo",
                            .. common,
                            .. Given(call, [SettingFlags.Preset, .. SettingFlags.Served]),
                            "--silo-port",
                            $"{first + 3 * i + 1}",
                            "--gateway-port",
                            $"{first + 3 * i + 2}",
                            "--urls",
                            $"http://127.0.0.1:{first + 3 * i + 3}",
                        ]
                    )
                )
        );
        await cluster.Start(end.Token);
        await using var gateway = new ProcessGroup(
            call.Terminal,
            [Member.Tool("gateway", ["gateway", .. common, "--urls", call.Settings.Host.Urls])]
        );
        await gateway.Start(end.Token);

        Welcome.Print(
            call,
            call.Settings.Host.Urls.Split(';')[0].TrimEnd('/'),
            travel,
            ("Redis", $"127.0.0.1:{first}"),
            ("Data", folder)
        );
        await Task.WhenAll(redis.Watch(end.Token), cluster.Watch(end.Token), gateway.Watch(end.Token));
    }

    private static (int Silos, int First) Check(Call call)
    {
        var (silos, first) = (call.Get(Silos), call.Get(FirstPort));
        if (silos is < 1 or > MaxSilos || first < 1 || first > IPEndPoint.MaxPort - 3 * silos)
        {
            throw new BadInputException(
                $"--silos must be from 1 to {MaxSilos}, and --first-port must leave three ports for each."
            );
        }

        Ports.CheckUrls(call.Settings.Host.Urls);
        for (var port = first; port <= first + 3 * silos; port++)
        {
            Ports.Hold(IPAddress.Loopback, port, "--first-port").Dispose();
        }

        return (silos, first);
    }

    private static IEnumerable<string> Given(Call call, params Option[] options) =>
        options
            .Select(call.Parsed.GetResult)
            .Where(result => result is { Implicit: false })
            .SelectMany(result => result!.Tokens.Select(token => token.Value).Prepend(result.Option.Name));
}
