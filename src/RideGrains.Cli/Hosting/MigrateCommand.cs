using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Copying;

namespace RideGrains.Cli.Hosting;

/// <summary>Moves a service to PostgreSQL. The old store is only read, so it is still there to go back to.</summary>
internal static class MigrateCommand
{
    private static readonly Option<string> Ledger = new("--ledger")
    {
        HelpName = "CONNECTION",
        Description = "The PostgreSQL database with the ledger of a cluster on Redis, if it is not that of --postgres.",
    };

    public static CliCommand Create() =>
        new CliCommand(
            "migrate",
            "Copy a stopped SQLite or Redis store into PostgreSQL, and check the copy.",
            "migrate --data-dir ridegrains-data --postgres 'Host=db;Database=ridegrains;Username=ridegrains'"
        )
            .WithSettings(SettingsProfile.Local, [SettingFlags.DataDir, SettingFlags.Redis, SettingFlags.Postgres, Ledger])
            .WithJson()
            .Runs(Run);

    private static async Task Run(CommandContext context)
    {
        var target = context.Settings.Cluster.Postgres
            ?? throw new BadInputException("Give the database to copy into as --postgres.");
        var result = await (IsFromRedis(context) ? CopyRedis(context, target) : CopySqlite(context, target));
        var ledger = result.Ledger;
        context.Print(result, () =>
            context.Terminal.Summary(
                ("Grain records", $"{result.Records}"),
                ("Reminders", $"{result.Reminders}"),
                ("Rides in the ledger", $"{ledger.Rides}"),
                ("Fares", FormattableString.Invariant($"{ledger.Fares:0.00}")),
                ("Driver pay", FormattableString.Invariant($"{ledger.DriverPay:0.00}")),
                ("Webhooks", $"{ledger.Webhooks}, with {ledger.Deliveries} deliveries"),
                ("Checked", "what was copied equals its source")
            )
        );
    }

    /// <summary>A folder that is named wins over a Redis in the settings.</summary>
    private static bool IsFromRedis(CommandContext context)
    {
        var namesFolder = context.Get(SettingFlags.DataDir) is not null;
        if (namesFolder && context.Get(SettingFlags.Redis) is not null)
        {
            throw new BadInputException("Give either --data-dir or --redis, as the store to copy.");
        }

        return !namesFolder && context.Settings.Cluster.Redis is not null;
    }

    private static async Task<CopyResult> CopyRedis(CommandContext context, string target)
    {
        using var ledger = context.Get(Ledger) is { } elsewhere && elsewhere != target ? new PostgresLedger(elsewhere) : null;
        using var source = await RedisSource.Open(context.Settings.Cluster, context.Terminal.Warn, context.Cancellation);
        return await StoreCopy.Run(source, ledger, target, context.Cancellation);
    }

    private static async Task<CopyResult> CopySqlite(CommandContext context, string target)
    {
        if (context.Get(Ledger) is not null)
        {
            throw new BadInputException("--ledger goes with --redis. A data folder has its own ledger.");
        }

        var folder = context.Settings.Host.DataDir;
        using var source = new SqliteSource(folder);
        using var ledger = File.Exists(Path.Combine(folder, SqliteLedger.FileName)) ? SqliteLedger.ForReading(folder) : null;
        return await StoreCopy.Run(source, ledger, target, context.Cancellation);
    }
}
