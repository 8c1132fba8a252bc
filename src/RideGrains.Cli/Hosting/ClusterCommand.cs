using System.CommandLine;
using System.Net;
using System.Runtime.InteropServices;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Fitting;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Silo.Hosting;

namespace RideGrains.Cli.Hosting;

/// <summary>A whole cluster on this machine's loopback: a store, silos and a gateway, each a process of its own.</summary>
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
        Description = "The store's port. Each silo takes the next three: for silos, for Orleans clients, and for probes.",
        DefaultValueFactory = _ => 11200,
    };

    public static CliCommand Create() =>
        new CliCommand("cluster", "Run a store, three silos and a gateway on this machine.", "cluster --data-dir cluster-data")
        {
            IsServer = true,
        }
            .With(LocalStore.Kind, Silos, FirstPort)
            .WithSettings(
                SettingsProfile.Cluster,
                [SettingFlags.Urls, SettingFlags.DataDir, SettingFlags.Postgres],
                SettingFlags.ServerRules
            )
            .Runs(Run);

    private static async Task Run(CommandContext context)
    {
        var settings = context.Settings;
        var ports = ReadPorts(context);
        CheckFree(ports, settings.Host.Urls);
        var city = settings.ToCity();
        context.WarnIfAtSpeedLimits();
        var folder = LocalStore.FolderOf(context);
        using var folderLock = DataFolder.Lock(folder);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            end.Cancel();
        });

        // Disposed in reverse: the gateway drains first, and the store outlives the silos.
        var store = await LocalStore.Prepare(context, ports.Store);
        await using var storeServers = new ProcessGroup(context.Terminal, store.Servers);
        await storeServers.Start(end.Token);

        var siloSpecs = Enumerable.Range(0, ports.Silos).Select(silo => SiloSpec(context, store, ports, silo));
        await using var silos = new ProcessGroup(context.Terminal, siloSpecs);
        await silos.Start(end.Token);

        await using var gateway = new ProcessGroup(context.Terminal, [GatewaySpec(context, store)]);
        await gateway.Start(end.Token);

        var firstUrl = settings.Host.Urls.Split(';')[0].TrimEnd('/');
        ReadyMessage.Print(context, firstUrl, city, store.Summary, ("Data", folder));
        await Task.WhenAll(storeServers.KeepRunning(end.Token), silos.KeepRunning(end.Token), gateway.KeepRunning(end.Token));
    }

    private static ClusterPorts ReadPorts(CommandContext context)
    {
        var ports = new ClusterPorts(context.Get(FirstPort), context.Get(Silos));
        var highestFirstPort = IPEndPoint.MaxPort - ports.Count + 1;
        if (ports.Silos is < 1 or > MaxSilos || ports.Store < 1 || ports.Store > highestFirstPort)
        {
            throw new BadInputException(
                $"--silos must be from 1 to {MaxSilos}, and --first-port must leave three ports for each."
            );
        }

        return ports;
    }

    private static void CheckFree(ClusterPorts ports, string urls)
    {
        Ports.CheckUrls(urls);
        foreach (var port in Enumerable.Range(ports.Store, ports.Count))
        {
            Ports.Hold(IPAddress.Loopback, port, "--first-port").Dispose();
        }
    }

    private static ProcessSpec SiloSpec(CommandContext context, LocalStore store, ClusterPorts ports, int silo)
    {
        List<string> args = ["silo", SiloCommand.Supervised.Name, .. store.Flags];
        args.AddRange(
            GivenFlags(context, [SettingFlags.Postgres, SettingFlags.Config, SettingFlags.Preset, .. SettingFlags.ServerRules])
        );
        args.AddRange("--silo-port", $"{ports.ForSilos(silo)}");
        args.AddRange("--gateway-port", $"{ports.ForClients(silo)}");
        args.AddRange("--urls", $"http://127.0.0.1:{ports.ForProbes(silo)}");
        return ProcessSpec.Tool($"silo {silo + 1}", args);
    }

    private static ProcessSpec GatewaySpec(CommandContext context, LocalStore store)
    {
        List<string> args = ["gateway", .. store.Flags, "--urls", context.Settings.Host.Urls];
        args.AddRange(GivenFlags(context, [SettingFlags.Postgres, SettingFlags.Config]));
        return ProcessSpec.Tool("gateway", args);
    }

    /// <summary>Those of the flags that the user gave, with their values, to pass on to a child.</summary>
    private static List<string> GivenFlags(CommandContext context, Option[] flags)
    {
        List<string> words = [];
        foreach (var flag in flags)
        {
            if (context.Parsed.GetResult(flag) is { Implicit: false } given)
            {
                words.Add(flag.Name);
                words.AddRange(given.Tokens.Select(token => token.Value));
            }
        }

        return words;
    }
}
