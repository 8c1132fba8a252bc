using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Storage;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains;
using RideGrains.Grains.Hosting;
using RideGrains.Grains.Roads;
using RideGrains.Grains.Storage;

namespace RideGrains.Simulation.Replay;

/// <summary>A private silo on a clock that moves only when told. It keeps nothing once a ride has been counted.</summary>
internal sealed class ReplaySilo : TimeProvider, IAsyncDisposable
{
    private readonly IHost _host;
    private long _ticks;

    public ReplaySilo(City city, LearningRules learning, params IDispatchListener[] listeners)
    {
        var settings = new GrainSettings
        {
            Clock = this,
            Stepped = true,
            Retention = TimeSpan.Zero,
            MaxWaitingPerZone = int.MaxValue,
        };
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder
            .Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Orleans", LogLevel.Error);
        builder
            .Services.AddKeyedSingleton<IGrainStorage>("Default", new MemoryStorage())
            .AddSingleton<IHostLifetime, NoSignals>();
        Array.ForEach(listeners, listener => builder.Services.AddSingleton(listener));
        builder.UseOrleans(silo =>
            silo.UseLocalhostClustering(gatewayPort: 0)
                .AddRideGrains(city, learning, settings)
                // Nothing ever connects to a cluster of one, so any free port does and replays can run side by side.
                .Configure<EndpointOptions>(options => options.SiloListeningEndpoint = new IPEndPoint(IPAddress.Loopback, 0))
                .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = TimeSpan.FromHours(1))
                .Configure<GrainDirectoryOptions>(options => options.CacheSize = 50_000)
                // A zone's view of its cabs is not stored, so it must outlast any pause of the replay.
                .Configure<GrainCollectionOptions>(options => options.CollectionAge = TimeSpan.FromDays(30))
        );
        _host = builder.Build();
    }

    public IGrainFactory Grains => _host.Services.GetRequiredService<IGrainFactory>();

    public LiveRoads Roads => _host.Services.GetRequiredService<LiveRoads>();

    public DateTimeOffset Now
    {
        get => new(Volatile.Read(ref _ticks), TimeSpan.Zero);
        set => Volatile.Write(ref _ticks, value.UtcTicks);
    }

    public override DateTimeOffset GetUtcNow() => Now;

    public Task Start() => _host.StartAsync();

    public async ValueTask DisposeAsync()
    {
        // Nothing is durable, so there is nothing to drain.
        await _host.StopAsync(new CancellationToken(canceled: true)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _host.Dispose();
    }

    /// <summary>Leaves Ctrl-C to the program that runs the replay.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
