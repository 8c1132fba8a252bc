using Microsoft.Extensions.Hosting;
using Orleans.Clustering.Redis;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Grains.Storage;
using RideGrains.Silo.Stores;
using StackExchange.Redis;

namespace RideGrains.Silo.Redis;

/// <summary>A cluster's store in Redis, through one connection. Every key starts with the cluster's name.</summary>
public sealed class RedisStore(IConnectionMultiplexer connection, ConfigurationOptions options) : ClusterStore
{
    internal const string RulesKey = Name + "/rules";
    internal const string StatePrefix = Name + "/state/";

    /// <summary>No grain id holds a control character, so no id can pass for another id and a state's name.</summary>
    internal const char StateNameSeparator = '\t';

    private static readonly (string Key, string Safe)[] DurableSettings =
    [
        ("appendonly", "yes"),
        ("appendfsync", "always"),
        ("no-appendfsync-on-rewrite", "no"),
        ("maxmemory-policy", "noeviction"),
    ];

    internal IDatabase Database => connection.GetDatabase();

    /// <summary>Waits for a server that is still starting, but not for one that refuses the password.</summary>
    public static Task<RedisStore> Connect(ClusterSettings settings, Action<string> warn, CancellationToken cancellation) =>
        Connect(settings, store => store.MakeSureOfWrites(), warn, cancellation);

    public override async Task<List<string>> DurabilityWarnings()
    {
        List<string> warnings = [];
        try
        {
            foreach (var (key, safe) in DurableSettings)
            {
                var keyAndValue = (string?[]?)await Database.ExecuteAsync("CONFIG", "GET", key);
                if (keyAndValue is [_, var value] && value != safe)
                {
                    warnings.Add($"Redis can lose acknowledged bookings: '{key}' is '{value}' and should be '{safe}'.");
                }
            }
        }
        catch (Exception error) when (error is RedisServerException or RedisCommandException)
        {
            warnings.Add(
                "Redis does not show its settings. Check that it has appendonly yes, appendfsync always and no eviction."
            );
        }

        return warnings;
    }

    internal static Task<RedisStore> ConnectForReading(
        ClusterSettings settings,
        Action<string> warn,
        CancellationToken cancellation
    ) => Connect(settings, store => store.RulesTimeLeft(), warn, cancellation);

    internal override void AddProviders(ISiloBuilder silo)
    {
        silo.UseRedisClustering(UseConnection);
        silo.AddRedisGrainStorageAsDefault(storage =>
        {
            storage.ConfigurationOptions = options;
            storage.CreateMultiplexer = _ => ShareConnection();
            storage.GrainStorageSerializer = new StoredJson();
            storage.DeleteStateOnClear = true;
            storage.GetStorageKey = (name, grain) => $"{StatePrefix}{grain}{StateNameSeparator}{name}";
        });
        silo.UseRedisReminderService(reminders =>
        {
            reminders.ConfigurationOptions = options;
            reminders.CreateMultiplexer = _ => ShareConnection();
        });
    }

    internal override void AddProviders(IClientBuilder client) => client.UseRedisClustering(UseConnection);

    internal override Task Probe() => Database.StringSetAsync($"{Name}/probe", 1);

    internal override Task<StoreSize> Measure() => new RedisMemory(Database).Measure();

    internal override bool IsOutage(Exception error) => error is RedisException or RedisTimeoutException;

    // Orleans keeps the table as one hash, with a field for each silo.
    internal override Task<bool> HasMember(SiloAddress silo) =>
        Database.HashExistsAsync($"{Name}/members/{Name}", silo.ToString());

    internal override async Task<string> HoldRulesIfFree(string rules, TimeSpan term)
    {
        // A full server refuses the SET even when the key exists.
        const string GetOrSet = """
            local held = redis.call('GET', KEYS[1])
            if held then return held end
            redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
            return ARGV[1]
            """;
        var held = await Database.ScriptEvaluateAsync(GetOrSet, [RulesKey], [rules, (long)term.TotalMilliseconds]);
        return held.ToString();
    }

    internal override Task ExtendRules(TimeSpan term) => Database.KeyExpireAsync(RulesKey, term);

    internal override Task ReplaceRules(string rules, TimeSpan term) => Database.StringSetAsync(RulesKey, rules, term);

    internal override async Task<TimeSpan> RulesTimeLeft() => await Database.KeyTimeToLiveAsync(RulesKey) ?? TimeSpan.Zero;

    private protected override void Close() => connection.Dispose();

    private static Task<RedisStore> Connect(
        ClusterSettings settings,
        Func<RedisStore, Task> check,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        var options = Parse(settings);
        var server = $"Redis at {string.Join(", ", options.EndPoints.Select(EndPointCollection.ToString))}";
        return WaitFor(server, () => ConnectOnce(server, options, check), settings.StartSeconds, warn, cancellation);
    }

    private static async Task<RedisStore> ConnectOnce(string server, ConfigurationOptions options, Func<RedisStore, Task> check)
    {
        ConnectionMultiplexer? connection = null;
        try
        {
            connection = await ConnectionMultiplexer.ConnectAsync(options);
            var store = new RedisStore(connection, options);
            await check(store);
            return store;
        }
        catch (Exception error) when (error is RedisException or RedisTimeoutException)
        {
            connection?.Dispose();
            if (error is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure })
            {
                throw new BadInputException($"{server} refused the sign-in. Check Cluster:RedisPassword.");
            }

            throw new IOException(error is RedisServerException ? error.Message : "it does not answer", error);
        }
    }

    private static ConfigurationOptions Parse(ClusterSettings settings)
    {
        var options = TryParseAddress(settings.Redis);
        if (options is not { EndPoints.Count: > 0 })
        {
            throw new BadInputException("Give the cluster's Redis as --redis HOST:PORT, or in the setting Cluster:Redis.");
        }

        options.Password = settings.RedisPassword ?? options.Password;
        options.AllowAdmin = true;
        options.IncludeDetailInExceptions = false;

        // While Redis is away, callers get a quick error and retry; nothing piles up to land late.
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.ReconnectRetryPolicy = new LinearRetry(250);
        options.HeartbeatInterval = TimeSpan.FromMilliseconds(500);
        options.ConnectRetry = 1;
        return options;
    }

    private static ConfigurationOptions? TryParseAddress(string? text)
    {
        if (text is null || text.Contains("://", StringComparison.Ordinal))
        {
            return null;
        }

        try
        {
            return ConfigurationOptions.Parse(text);
        }
        catch (ArgumentException)
        {
            // The text may hold a password, so no message repeats it.
            return null;
        }
    }

    private async Task MakeSureOfWrites()
    {
        try
        {
            await Probe();
        }
        catch (RedisServerException error) when (RedisMemory.IsFull(error))
        {
            await new RedisMemory(Database).ReleaseReserve();
            await Probe();
        }
    }

    private void UseConnection(RedisClusteringOptions clustering)
    {
        clustering.ConfigurationOptions = options;
        clustering.CreateMultiplexer = _ => ShareConnection();
    }

    /// <summary>For Orleans' providers, which must not close it.</summary>
    private Task<(IConnectionMultiplexer Connection, bool IsShared)> ShareConnection() => Task.FromResult((connection, true));
}
