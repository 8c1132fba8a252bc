using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using Orleans.Persistence;
using Orleans.Providers;
using Orleans.Storage;
using RideGrains.Configuration;
using RideGrains.Grains.Storage;
using RideGrains.Silo.Redis;
using RideGrains.Silo.Sqlite;

namespace RideGrains.Silo.Hosting;

/// <summary>Orleans on each of the two stores.</summary>
public static class SiloSetup
{
    /// <summary>A cluster of one on loopback. Membership is in memory, so a restart waits for no predecessor.</summary>
    public static ISiloBuilder UseSqlite(this ISiloBuilder silo, SqliteStore store, Settings settings)
    {
        silo.UseLocalhostClustering(settings.Host.SiloPort, settings.Host.GatewayPort, null, RedisStore.Name, RedisStore.Name);
        silo.AddReminders();
        silo.Services.AddSingleton<IReminderTable>(new SqliteReminderTable(store));
        silo.Services.AddKeyedSingleton<IGrainStorage>(
            ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME,
            new SqliteGrainStorage(store)
        );
        StoreHealthCheck.Add(silo.Services, store.Probe);
        return silo.ConfigureNetwork(settings, IPAddress.Loopback);
    }

    public static ISiloBuilder UseRedis(this ISiloBuilder silo, RedisStore redis, Settings settings)
    {
        silo.Configure<ClusterOptions>(NameCluster).UseRedisClustering(options => UseConnection(options, redis));
        silo.AddRedisGrainStorageAsDefault(options => UseConnection(options, redis));
        silo.UseRedisReminderService(options =>
        {
            options.ConfigurationOptions = redis.Options;
            options.CreateMultiplexer = _ => redis.ShareConnection();
        });
        silo.Configure<ClusterMembershipOptions>(options =>
        {
            var probeTimeout = TimeSpan.FromSeconds(settings.Cluster.ProbeSeconds);
            options.ProbeTimeout = probeTimeout;
            options.MinProbeTimeout = probeTimeout;
            options.MaxProbeTimeout = 2 * probeTimeout;
            options.TableRefreshTimeout = 2 * probeTimeout;
            options.IAmAliveTablePublishTimeout = 2 * probeTimeout;
            options.MaxJoinAttemptTime = TimeSpan.FromSeconds(settings.Cluster.StartSeconds);
        });
        StoreHealthCheck.Add(silo.Services, redis.Probe);
        return silo.ConfigureNetwork(settings, settings.Host.Address);
    }

    public static IClientBuilder UseRedis(this IClientBuilder client, RedisStore redis, Settings settings)
    {
        client.Configure<ClusterOptions>(NameCluster).UseRedisClustering(options => UseConnection(options, redis));
        client.Configure<GatewayOptions>(options =>
            options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(settings.Cluster.ProbeSeconds)
        );
        client.Configure<ClientMessagingOptions>(options =>
        {
            options.ResponseTimeout = TimeSpan.FromSeconds(settings.Cluster.CallSeconds);
            options.LocalAddress = settings.Host.Address;
        });
        RetryConnectingFor(client, settings.Cluster.StartSeconds);
        StoreHealthCheck.Add(client.Services, redis.Probe);
        return MutualTls.From(settings.Cluster) is { } tls ? tls.AddTo(client) : client;
    }

    private static ISiloBuilder ConfigureNetwork(this ISiloBuilder silo, Settings settings, IPAddress address)
    {
        silo.ConfigureEndpoints(address, settings.Host.SiloPort, settings.Host.GatewayPort);
        silo.Configure<SiloMessagingOptions>(options =>
            options.ResponseTimeout = TimeSpan.FromSeconds(settings.Cluster.CallSeconds)
        );

        // Every booking is a grain. At Orleans' million cached addresses, memory would follow the traffic for a long time.
        silo.Configure<GrainDirectoryOptions>(options => options.CacheSize = 100_000);
        return MutualTls.From(settings.Cluster) is { } tls ? tls.AddTo(silo) : silo;
    }

    // A client whose certificate is refused would otherwise retry for ever.
    private static void RetryConnectingFor(IClientBuilder client, int seconds)
    {
        var deadline = DateTime.UtcNow.AddSeconds(seconds);
        client.UseConnectionRetryFilter(ShouldRetry);

        async Task<bool> ShouldRetry(Exception error, CancellationToken cancellation)
        {
            await Task.Delay(500, cancellation);
            if (DateTime.UtcNow >= deadline)
            {
                var message = $"No silo accepted this gateway in {seconds} s. Is one running, with the same TLS authority?";
                throw new IOException(message, error);
            }

            return true;
        }
    }

    private static void NameCluster(ClusterOptions options)
    {
        options.ServiceId = RedisStore.Name;
        options.ClusterId = RedisStore.Name;
    }

    private static void UseConnection(RedisClusteringOptions options, RedisStore redis)
    {
        options.ConfigurationOptions = redis.Options;
        options.CreateMultiplexer = _ => redis.ShareConnection();
    }

    private static void UseConnection(RedisStorageOptions options, RedisStore redis)
    {
        options.ConfigurationOptions = redis.Options;
        options.CreateMultiplexer = _ => redis.ShareConnection();
        options.GrainStorageSerializer = new StoredJson();
        options.DeleteStateOnClear = true;

        // No grain id holds a control character, so no id can pass for another id and a name.
        options.GetStorageKey = (name, grain) => $"{RedisStore.Name}/state/{grain}\t{name}";
    }
}
