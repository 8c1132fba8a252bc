using System.Diagnostics;
using RideGrains.Configuration;
using RideGrains.Core;
using StackExchange.Redis;

namespace RideGrains.Silo.Redis;

/// <summary>A process's one connection to the cluster's Redis. It reconnects by itself.</summary>
public sealed class RedisStore(IConnectionMultiplexer connection, ConfigurationOptions options) : IDisposable
{
    /// <summary>The Orleans service and cluster id, and so the start of every key.</summary>
    internal const string Name = "ridegrains";

    private static readonly (string Key, string Safe)[] DurableSettings =
    [
        ("appendonly", "yes"),
        ("appendfsync", "always"),
        ("no-appendfsync-on-rewrite", "no"),
        ("maxmemory-policy", "noeviction"),
    ];

    internal IDatabase Database => connection.GetDatabase();

    internal ConfigurationOptions Options => options;

    /// <summary>Waits for a server that is still starting, but not for one that refuses the password.</summary>
    public static async Task<RedisStore> Connect(ClusterSettings settings, Action<string> warn, CancellationToken cancellation)
    {
        var options = Parse(settings);
        var where = string.Join(", ", options.EndPoints.Select(EndPointCollection.ToString));
        var waited = Stopwatch.StartNew();
        for (var attempt = 0; ; attempt++)
        {
            ConnectionMultiplexer? connection = null;
            try
            {
                connection = await ConnectionMultiplexer.ConnectAsync(options).WaitAsync(cancellation);
                var store = new RedisStore(connection, options);
                await store.Probe();
                return store;
            }
            catch (Exception error) when (error is RedisException or RedisTimeoutException)
            {
                connection?.Dispose();
                if (error is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure })
                {
                    throw new BadInputException($"Redis at {where} refused the sign-in. Check Cluster:RedisPassword.");
                }

                if (waited.Elapsed.TotalSeconds >= settings.StartSeconds)
                {
                    var reason = error is RedisServerException ? error.Message : "it does not answer";
                    throw new IOException($"Cannot use Redis at {where}: {reason}.", error);
                }

                if (attempt == 0)
                {
                    warn($"Redis at {where} is not ready; waiting up to {settings.StartSeconds} s.");
                }
            }

            await Task.Delay(250, cancellation);
        }
    }

    /// <summary>For Orleans' providers, which must not close it.</summary>
    internal Task<(IConnectionMultiplexer Connection, bool IsShared)> ShareConnection() => Task.FromResult((connection, true));

    /// <summary>Throws unless Redis takes a write: a ping would pass on a replica or a full server.</summary>
    internal Task Probe() => Database.StringSetAsync($"{Name}/probe", 1);

    /// <summary>One sentence for each way in which the server is set to lose acknowledged writes.</summary>
    public async Task<List<string>> DurabilityWarnings()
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

    public void Dispose() => connection.Dispose();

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
}
