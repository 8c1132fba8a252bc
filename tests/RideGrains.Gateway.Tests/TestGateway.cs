using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Orleans.Dashboard;
using RideGrains.Configuration;
using RideGrains.Contracts;
using RideGrains.Data.Demo;
using RideGrains.Gateway.Gofs;
using RideGrains.Grains;
using RideGrains.Grains.Hosting;
using RideGrains.Grains.Storage;
using RideGrains.Grains.Zones;
using RideGrains.Ledger;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Telemetry;

namespace RideGrains.Gateway.Tests;

/// <summary>
/// The gateway on a real socket, over the real grains in the demo city. Time passes only when a test lets it.
/// </summary>
internal sealed class TestGateway : IAsyncDisposable
{
    private readonly Settings _settings;
    private readonly RoundStepper _stepper = new();
    private readonly ScratchFolder _folder;
    private readonly LedgerDatabase _ledger;

    private TestGateway(GatewayOptions options, Settings settings, GofsOptions gofs, ScratchFolder folder, LedgerDatabase ledger)
    {
        _folder = folder;
        _ledger = ledger;
        _settings = settings;
        var grainSettings = _settings.ToGrainSettings() with { Clock = Clock, RealTime = Clock, Stepped = true };
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(Url);
        builder.Logging.AddProvider(Log);

        // The dashboard's stream gets only what it does at the tool's usual levels.
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter("RideGrains", LogLevel.Information);
        builder.Logging.AddFilter<MemoryLog>(null, LogLevel.Information);
        builder.Services.AddRouting().AddSingleton<IDispatchListener>(_stepper).AddRideGrainsGateway(options).AddGofsFeed(gofs);
        builder.Services.AddLedger(ledger, new LedgerOptions { RetentionDays = 400, AllowPrivateWebhooks = true });
        builder.Services.AddLedgerWriter(() => DateOnly.FromDateTime(Clock.GetUtcNow().DateTime));
        builder.Services.AddSingleton<IDispatchListener, DispatchLog>();
        builder.UseOrleans(silo =>
            silo.UseLocalhostClustering(FreePort.Next(), FreePort.Next())
                .AddMemoryGrainStorageAsDefault(storage => storage.GrainStorageSerializer = new StoredJson())
                .AddRideGrains(_settings.ToCity(), _settings.ToLearningRules(), grainSettings)
                .AddDashboard()
                .AddIncomingGrainCallFilter(Intercept)
        );
        App = builder.Build().MapRideGrainsGateway();
        Http = new HttpClient(
            new SocketsHttpHandler
            {
                UseProxy = false,
                AllowAutoRedirect = false,
                UseCookies = false,
            }
        )
        {
            BaseAddress = new Uri(Url),
        };
    }

    public string Url { get; } = $"http://127.0.0.1:{FreePort.Next()}";

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2016, 2, 1, 19, 45, 0, TimeSpan.Zero));

    public WebApplication App { get; }

    public HttpClient Http { get; }

    public DateTimeOffset Now => Clock.GetUtcNow();

    public MemoryLog Log { get; } = new();

    public IGrainFactory Grains => App.Services.GetRequiredService<IGrainFactory>();

    /// <summary>What runs before each call of a grain interface, to count, delay or fail it.</summary>
    public ConcurrentDictionary<Type, Func<Task>> Before { get; } = [];

    /// <param name="prepare">Runs before the gateway starts.</param>
    public static async Task<TestGateway> Start(
        GatewayOptions? options = null,
        bool fleet = false,
        Action<TestGateway>? prepare = null,
        Action<Settings>? configure = null,
        GofsOptions? gofs = null
    )
    {
        var settings = new Settings
        {
            City = { Network = DemoCity.Name },
            Prices = { Theta = 40 },
            Dispatch = { Fleet = fleet },
        };
        configure?.Invoke(settings);
        return await StartWith(settings, options, gofs, prepare);
    }

    /// <summary>Starts a gateway in any city.</summary>
    public static async Task<TestGateway> StartWith(
        Settings settings,
        GatewayOptions? options,
        GofsOptions? gofs,
        Action<TestGateway>? prepare = null
    )
    {
        var folder = new ScratchFolder();
        var ledger = await SqliteLedger.Create(folder.Root);
        var gateway = new TestGateway(options ?? new GatewayOptions(), settings, gofs ?? new GofsOptions(), folder, ledger);
        prepare?.Invoke(gateway);
        await gateway.App.StartAsync();
        return gateway;
    }

    /// <summary>Lets half a minute pass, and runs the round that falls due.</summary>
    public Task Step()
    {
        Clock.Advance(TimeSpan.FromSeconds(30));
        return RunRound();
    }

    /// <summary>Lets time pass with no round.</summary>
    public void Skip(TimeSpan time) => Clock.Advance(time);

    public Task RunRound() => _stepper.Run(Grains);

    public async Task<RideView> StepUntil(string ride, RideStatus status)
    {
        for (var round = 0; round < 200; round++)
        {
            var view = await Grains.GetGrain<IRideGrain>(ride).Get();
            if (view?.Status == status)
            {
                return view;
            }

            await Step();
        }

        throw new InvalidOperationException($"Ride {ride} never became {status}.");
    }

    public async ValueTask DisposeAsync()
    {
        Before.Clear();
        Http.Dispose();
        await App.StopAsync();
        await App.DisposeAsync();
        _ledger.Dispose();
        _folder.Dispose();
    }

    private async Task Intercept(IIncomingGrainCallContext call)
    {
        if (call.InterfaceMethod?.DeclaringType is { } type && Before.TryGetValue(type, out var before))
        {
            await before();
        }

        await call.Invoke();
    }
}

/// <summary>One gateway for all the tests of a class.</summary>
public abstract class SharedGateway : IAsyncLifetime
{
    internal TestGateway Gateway { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Gateway = await Start();

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return Gateway.DisposeAsync();
    }

    private protected abstract Task<TestGateway> Start();
}

public sealed class OpenGateway : SharedGateway
{
    private protected override Task<TestGateway> Start() => TestGateway.Start();
}

public sealed class KeyedGateway : SharedGateway
{
    private protected override Task<TestGateway> Start() => TestGateway.Start(Samples.Keys(), fleet: true);
}
