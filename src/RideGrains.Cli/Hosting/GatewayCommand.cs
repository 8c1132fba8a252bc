using Microsoft.Extensions.DependencyInjection;
using RideGrains.Cli.CommandLine;
using RideGrains.Configuration;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Stores;
using RideGrains.Silo.Telemetry;

namespace RideGrains.Cli.Hosting;

/// <summary>The HTTP gateway of a cluster: an Orleans client with no state and no rules of its own.</summary>
internal static class GatewayCommand
{
    public static CliCommand Create() =>
        new CliCommand("gateway", "Run one HTTP gateway of a cluster on PostgreSQL or Redis.", "gateway --redis 127.0.0.1:6379")
        {
            IsServer = true,
        }
            .WithSettings(SettingsProfile.Cluster, [SettingFlags.Redis, SettingFlags.Postgres, SettingFlags.Urls])
            .Runs(context => Serve(context));

    /// <param name="extend">Adds services or routes.</param>
    public static async Task Serve(CommandContext context, Action<Server>? extend = null)
    {
        var server = new Server(context);
        using var ledger = context.Settings.Cluster.Postgres is { } postgres ? new PostgresLedger(postgres) : null;
        server.AddLedger(ledger);
        using var store = await ClusterStore.Open(context.Settings.Cluster, context.Terminal.Warn, context.Cancellation);
        server.AddClient(client => client.UseCluster(store, context.Settings));
        server.AddGateway();
        server.Services.AddHostedService<SiloLogReceiver>();
        extend?.Invoke(server);
        await server.Run(url => context.Terminal.Out.WriteLine($"The gateway at {url} is ready."));
    }
}
