using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using RideGrains.Configuration;
using RideGrains.Silo.Recovery;
using RideGrains.Silo.Sqlite;
using RideGrains.Silo.Stores;
using RideGrains.Silo.Telemetry;

namespace RideGrains.Silo.Hosting;

/// <summary>Orleans on the store of one process, or on that of a cluster.</summary>
public static class SiloSetup
{
    /// <summary>A cluster of one on loopback. Membership is in memory, so a restart waits for no predecessor.</summary>
    public static ISiloBuilder UseSqlite(this ISiloBuilder silo, SqliteStore store, Settings settings)
    {
        silo.UseLocalhostClustering(
            settings.Host.SiloPort,
            settings.Host.GatewayPort,
            null,
            ClusterStore.Name,
            ClusterStore.Name
        );
        silo.AddSqlProviders(store);
        WatchStore(silo.Services, store.Probe, store.Measure);
        return silo.ConfigureNetwork(settings, IPAddress.Loopback);
    }

    public static ISiloBuilder UseCluster(this ISiloBuilder silo, ClusterStore store, Settings settings)
    {
        store.AddProviders(silo.Configure<ClusterOptions>(NameCluster));
        silo.AddFailover(settings.Cluster);
        WatchStore(silo.Services, store.Probe, store.Measure);
        if (settings.Host.ListenAddress is { } listenAddress)
        {
            silo.Configure<EndpointOptions>(options =>
            {
                options.SiloListeningEndpoint = new IPEndPoint(listenAddress, settings.Host.SiloPort);
                options.GatewayListeningEndpoint = new IPEndPoint(listenAddress, settings.Host.GatewayPort);
            });
        }

        return silo.ConfigureNetwork(settings, settings.Host.Address);
    }

    public static IClientBuilder UseCluster(this IClientBuilder client, ClusterStore store, Settings settings)
    {
        store.AddProviders(client.Configure<ClusterOptions>(NameCluster));
        client.AddFailover(settings.Cluster);
        client.Configure<ClientMessagingOptions>(options =>
        {
            options.ResponseTimeout = TimeSpan.FromSeconds(settings.Cluster.CallSeconds);
            options.LocalAddress = settings.Host.Address;
        });
        RetryConnectingFor(client, settings.Cluster.StartSeconds);
        StoreHealthCheck.Add(client.Services, store.Probe);
        return MutualTls.From(settings.Cluster) is { } tls ? tls.AddTo(client) : client;
    }

    private static void WatchStore(IServiceCollection services, Func<Task> probe, Func<Task<StoreSize>> measure)
    {
        StoreHealthCheck.Add(services, probe);
        services.AddHostedService(provider => ActivatorUtilities.CreateInstance<StoreGauges>(provider, measure));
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
        options.ServiceId = ClusterStore.Name;
        options.ClusterId = ClusterStore.Name;
    }
}
