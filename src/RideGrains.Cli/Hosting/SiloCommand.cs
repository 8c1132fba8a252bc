using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Fitting;
using RideGrains.Configuration;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Recovery;
using RideGrains.Silo.Stores;
using RideGrains.Silo.Telemetry;

namespace RideGrains.Cli.Hosting;

/// <summary>One silo of a cluster. Its HTTP address has the probes and metrics only.</summary>
internal static class SiloCommand
{
    /// <summary>Given by <c>cluster</c>, which warns about the map once for all its silos.</summary>
    public static Option<bool> Supervised { get; } = new("--supervised") { Hidden = true };

    public static CliCommand Create() =>
        new CliCommand(
            "silo",
            "Run one silo of a cluster on PostgreSQL or Redis.",
            "silo --redis 127.0.0.1:6379 --urls http://127.0.0.1:8081"
        )
        {
            IsServer = true,
        }
            .With(Supervised)
            .WithSettings(
                SettingsProfile.Cluster,
                [SettingFlags.Redis, SettingFlags.Postgres, SettingFlags.Urls],
                SettingFlags.SiloPorts,
                SettingFlags.ServerRules
            )
            .Runs(context => Serve(context));

    /// <param name="extend">Adds services or routes.</param>
    public static async Task Serve(CommandContext context, Action<Server>? extend = null)
    {
        var settings = context.Settings;
        var server = new Server(context);
        using var ledger = context.Settings.Cluster.Postgres is { } postgres ? new PostgresLedger(postgres) : null;
        server.AddLedger(ledger);
        Ports.CheckSilo(settings.Host, settings.Host.Address, settings.Host.ListenAddress);
        var city = settings.ToCity();
        if (!context.Get(Supervised))
        {
            context.WarnIfAtSpeedLimits();
        }

        using var store = await ClusterStore.Open(settings.Cluster, context.Terminal.Warn, context.Cancellation);
        var warnings = await store.DurabilityWarnings();
        warnings.ForEach(context.Terminal.Warn);

        // Before the silo, so that the lease is renewed while the silo joins and while it drains.
        using var lease = new RulesLease(store, RulesFingerprint.Of(settings, city.Traffic, city.Zones));
        server.Services.AddHostedService(_ => lease);
        server.AddSilo(city, settings.ToGrainSettings(), silo => silo.UseCluster(store, settings));
        server.Services.AddSingleton<ILoggerProvider, SiloLogSender>();

        // After the silo, so that the watches start once the silo has joined.
        var mustStop = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        void StopAtOnce(Exception reason) => mustStop.TrySetException(reason);
        server.Services.AddHostedService(services => new MembershipWatch(
            store,
            services.GetRequiredService<ILocalSiloDetails>(),
            StopAtOnce
        ));
        server.Services.AddHostedService(services => new CutOffWatch(
            services.GetRequiredService<StoreWatch>(),
            services.GetRequiredService<StoreWitnesses>(),
            settings.Cluster,
            StopAtOnce
        ));
        extend?.Invoke(server);
        await lease.Acquire(context.Cancellation);
        var address = $"{settings.Host.Address}:{settings.Host.SiloPort}";
        var serving = server.Run(url =>
            context.Terminal.Out.WriteLine($"The silo at {address} is ready; its probes and metrics are at {url}.")
        );
        await await Task.WhenAny(serving, mustStop.Task);
    }
}
