using System.Net;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Fitting;
using RideGrains.Configuration;
using RideGrains.Dispatch;
using RideGrains.Grains;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Sqlite;

namespace RideGrains.Cli.Hosting;

/// <summary>Silo, gateway and dashboard in one process, on SQLite.</summary>
internal static class UpCommand
{
    public static CliCommand Create() =>
        new CliCommand("up", "Run the whole service in one process, durable in SQLite.", "up --time-zone America/New_York")
        {
            IsServer = true,
        }
            .WithSettings(
                SettingsProfile.Local,
                [SettingFlags.Urls, SettingFlags.DataDir],
                SettingFlags.SiloPorts,
                SettingFlags.ServerRules
            )
            .Runs(context => Serve(context, context.Settings.ToCity, context.Settings.ToGrainSettings()));

    /// <summary>Serves from the settings' data folder until a signal comes.</summary>
    /// <param name="openCity">Called once the folder and the ports have proved free, because roads take a while to load.</param>
    /// <param name="extend">Adds services or routes. Hosted services start after the silo and stop before it.</param>
    public static async Task Serve(
        CommandContext context,
        Func<City> openCity,
        GrainSettings grains,
        Action<Server>? extend = null
    )
    {
        var host = context.Settings.Host;
        var server = new Server(context);
        Ports.CheckSilo(host, IPAddress.Loopback);
        using var store = new SqliteStore(host.DataDir);
        using var ledger = await SqliteLedger.Create(host.DataDir);
        server.AddLedger(ledger);
        var city = openCity();
        context.WarnIfAtSpeedLimits();
        server.AddSilo(city, grains, silo => silo.UseSqlite(store, context.Settings));
        server.AddGateway();
        extend?.Invoke(server);
        await server.Run(url => ReadyMessage.Print(context, url, city, ("Data", Path.GetFullPath(host.DataDir))));
    }
}
