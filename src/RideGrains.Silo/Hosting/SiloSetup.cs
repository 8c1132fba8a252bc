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
        ProbeCheck.Add(silo.Services, "store", _ => store.Probe());
        return silo.Tune(settings, IPAddress.Loopback);
    }

    public static ISiloBuilder UseRedis(this ISiloBuilder silo, RedisStore redis, Settings settings)
    {
        silo.Configure<ClusterOptions>(Name).UseRedisClustering(options => Share(options, redis));
        silo.AddRedisGrainStorageAsDefault(options => Share(options, redis));
        silo.UseRedisReminderService(options =>
            (options.ConfigurationOptions, options.CreateMultiplexer) = (redis.Options, _ => redis.Share())
        );
        silo.Configure<ClusterMembershipOptions>(options =>
        {
            options.ProbeTimeout = options.MinProbeTimeout = TimeSpan.FromSeconds(settings.Cluster.ProbeSeconds);
            options.MaxProbeTimeout = 2 * options.ProbeTimeout;
            options.TableRefreshTimeout = options.IAmAliveTablePublishTimeout = 2 * options.ProbeTimeout;
            options.MaxJoinAttemptTime = TimeSpan.FromSeconds(settings.Cluster.StartSeconds);
        });
        ProbeCheck.Add(silo.Services, "store", _ => redis.Probe());
        return silo.Tune(settings, settings.Host.Address);
    }

    public static IClientBuilder UseRedis(this IClientBuilder client, RedisStore redis, Settings settings)
    {
        client.Configure<ClusterOptions>(Name).UseRedisClustering(options => Share(options, redis));
        client.Configure<GatewayOptions>(options =>
            options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(settings.Cluster.ProbeSeconds)
        );
        client.Configure<ClientMessagingOptions>(options =>
            (options.ResponseTimeout, options.LocalAddress) = (
                TimeSpan.FromSeconds(settings.Cluster.CallSeconds),
                settings.Host.Address
            )
        );

        // A client whose certificate is refused would otherwise retry for ever.
        var deadline = DateTime.UtcNow.AddSeconds(settings.Cluster.StartSeconds);
        client.UseConnectionRetryFilter(
            async (error, cancellation) =>
            {
                await Task.Delay(500, cancellation);
                return DateTime.UtcNow < deadline
                    ? true
                    : throw new IOException(
                        $"No silo accepted this gateway in {settings.Cluster.StartSeconds} s. Is one running, with the same TLS authority?",
                        error
                    );
            }
        );
        ProbeCheck.Add(client.Services, "store", _ => redis.Probe());
        return MutualTls.From(settings.Cluster) is { } tls ? client.UseTls(tls.Configure) : client;
    }

    private static ISiloBuilder Tune(this ISiloBuilder silo, Settings settings, IPAddress address)
    {
        silo.ConfigureEndpoints(address, settings.Host.SiloPort, settings.Host.GatewayPort);
        silo.Configure<SiloMessagingOptions>(options =>
            options.ResponseTimeout = TimeSpan.FromSeconds(settings.Cluster.CallSeconds)
        );

        // Every booking is a grain. At Orleans' million cached addresses, memory would follow the traffic for a long time.
        silo.Configure<GrainDirectoryOptions>(options => options.CacheSize = 100_000);
        return MutualTls.From(settings.Cluster) is { } tls ? silo.UseTls(tls.Configure) : silo;
    }

    private static void Name(ClusterOptions options) => options.ServiceId = options.ClusterId = RedisStore.Name;

    private static void Share(RedisClusteringOptions options, RedisStore redis) =>
        (options.ConfigurationOptions, options.CreateMultiplexer) = (redis.Options, _ => redis.Share());

    private static void Share(RedisStorageOptions options, RedisStore redis)
    {
        (options.ConfigurationOptions, options.CreateMultiplexer) = (redis.Options, _ => redis.Share());
        options.GrainStorageSerializer = new StateJson();
        options.DeleteStateOnClear = true;

        // No grain id holds a control character, so no id can pass for another id and a name.
        options.GetStorageKey = (name, grain) => $"{RedisStore.Name}/state/{grain}\t{name}";
    }
}
