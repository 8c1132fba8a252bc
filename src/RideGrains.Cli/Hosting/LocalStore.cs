using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Core;

namespace RideGrains.Cli.Hosting;

/// <summary>The store of a local cluster.</summary>
/// <param name="Servers">What must be started for it; nothing for a database that runs already.</param>
/// <param name="Flags">What tells a silo or a gateway of it.</param>
/// <param name="Summary">The line that tells the user of it.</param>
internal sealed record LocalStore(ProcessSpec[] Servers, string[] Flags, (string Label, string Value) Summary)
{
    private const string Redis = "redis";
    private const string Postgres = "postgres";

    public static Option<string> Kind { get; } =
        new Option<string>("--store")
        {
            Description =
                "The store (default: the one in --data-dir, else redis). PostgreSQL is started unless --postgres names one.",
        }.AcceptOnlyFromAmong(Redis, Postgres);

    /// <summary>Each kind of store has a folder of its name.</summary>
    public static string FolderOf(CommandContext context) =>
        Path.GetFullPath(Path.Combine(context.Settings.Host.DataDir, KindOf(context)));

    /// <exception cref="BadInputException">Its server is not installed, or the settings name another store.</exception>
    public static async Task<LocalStore> Prepare(CommandContext context, int port)
    {
        var cluster = context.Settings.Cluster;
        if (KindOf(context) == Redis)
        {
            var address = $"127.0.0.1:{port}";
            var redis = ProcessSpec.Redis(port, FolderOf(context), cluster.RedisPassword);
            return new LocalStore([redis], [SettingFlags.Redis.Name, address], ("Redis", address));
        }

        if (cluster.Redis is not null)
        {
            throw new BadInputException("The setting Cluster:Redis would make Redis the store. Remove it to use PostgreSQL.");
        }

        if (cluster.Postgres is not null)
        {
            return new LocalStore([], [], ("PostgreSQL", "as given"));
        }

        var postgres = new LocalPostgres(FolderOf(context), port);
        var server = await postgres.Prepare();
        return new LocalStore([server], [SettingFlags.Postgres.Name, postgres.Connection], ("PostgreSQL", postgres.Connection));
    }

    private static string KindOf(CommandContext context)
    {
        if (context.Get(Kind) is { } given)
        {
            return given;
        }

        var dataDir = context.Settings.Host.DataDir;
        var hasRedis = Directory.Exists(Path.Combine(dataDir, Redis));
        var hasPostgres = Directory.Exists(Path.Combine(dataDir, Postgres));
        if (hasRedis && hasPostgres)
        {
            throw new BadInputException($"'{dataDir}' has been used with both stores. Choose one with --store redis|postgres.");
        }

        return hasPostgres ? Postgres : Redis;
    }
}
