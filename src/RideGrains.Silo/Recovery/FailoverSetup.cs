using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using RideGrains.Configuration;
using RideGrains.Silo.Telemetry;

namespace RideGrains.Silo.Recovery;

/// <summary>How soon a cluster gives up on a silo, and how a silo leaves without failing a call.</summary>
internal static class FailoverSetup
{
    private const int ProbesPerPeriod = 2;

    /// <summary>How long a silo that has given up its grains still passes on calls and their answers.</summary>
    private static readonly TimeSpan ForwardingAfterDrain = TimeSpan.FromSeconds(2);

    /// <summary>
    /// A silo is evicted when it has answered no probe for three times <c>ProbeSeconds</c>. While its connection is open, as in a
    /// partition, it takes twice as long: Orleans then waits for as many of the longest probes. When processor time is short, it
    /// fits each probe to the latest answers and to the prober's own stalls.
    /// </summary>
    public static void AddFailover(this ISiloBuilder silo, ClusterSettings settings)
    {
        silo.Configure<ClusterMembershipOptions>(options =>
        {
            var period = TimeSpan.FromSeconds(settings.ProbeSeconds);
            options.NumMissedProbesLimit = 3 * ProbesPerPeriod;
            options.ProbeTimeout = period / ProbesPerPeriod;
            options.MinProbeTimeout = period / ProbesPerPeriod;
            options.MaxProbeTimeout = period;
            options.TableRefreshTimeout = 2 * period;
            options.IAmAliveTablePublishTimeout = 2 * period;
            options.MaxJoinAttemptTime = TimeSpan.FromSeconds(settings.StartSeconds);
        });
        silo.Configure<SiloMessagingOptions>(options => options.WaitForMessageToBeQueuedForOutboundTime = ForwardingAfterDrain);
        silo.AddGrainService<StoreWitness>().Services.AddSingleton<StoreWitnesses>();

        // Orleans logs each change of a grain service's share of the ring under the service's name.
        silo.ConfigureLogging(logs => logs.AddFilter(typeof(StoreWitness).FullName, LogLevel.Warning));
        silo.AddStartupTask(AddSiloGauge);
    }

    public static void AddFailover(this IClientBuilder client, ClusterSettings settings)
    {
        client.Configure<GatewayOptions>(options =>
            options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(settings.ProbeSeconds)
        );
        client.Services.AddSingleton(services => new FailoverRetry(services, TimeSpan.FromSeconds(settings.CallSeconds)));
        client.Services.AddSingleton<IOutgoingGrainCallFilter>(services => services.GetRequiredService<FailoverRetry>());
        client.Services.AddSingleton<IClusterConnectionStatusObserver>(services => services.GetRequiredService<FailoverRetry>());
    }

    private static Task AddSiloGauge(IServiceProvider services, CancellationToken cancellation)
    {
        var cluster = services.GetRequiredService<IClusterMembershipService>();
        int CountActive() => cluster.CurrentSnapshot.Members.Values.Count(member => member.Status == SiloStatus.Active);

        var meter = services.GetRequiredService<IMeterFactory>().Create(TelemetrySetup.Source);
        meter.CreateObservableGauge("ridegrains.silos", CountActive, null, "Active silos, as this one sees the cluster.");
        return Task.CompletedTask;
    }
}
