using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Dashboard;
using RideGrains.Cli.CommandLine;
using RideGrains.Core;
using RideGrains.Dispatch;
using RideGrains.Dispatch.TravelTimes;
using RideGrains.Gateway;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Gofs;
using RideGrains.Grains;
using RideGrains.Grains.Hosting;
using RideGrains.Grains.Pricing;
using RideGrains.Ledger;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Recovery;
using RideGrains.Silo.Telemetry;

namespace RideGrains.Cli.Hosting;

/// <summary>A web host that takes on the role of a silo, a gateway or both. It reads no configuration but our settings.</summary>
internal sealed class Server
{
    /// <summary>Kubernetes' grace period in k8s/ allows for this.</summary>
    private static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(30);

    private readonly CommandContext _context;
    private readonly WebApplicationBuilder _builder;
    private bool _isGateway;
    private bool _hasLedger;

    public Server(CommandContext context)
    {
        _context = context;
        var options = new WebApplicationOptions { ApplicationName = "ridegrains", ContentRootPath = AppContext.BaseDirectory };
        _builder = WebApplication.CreateEmptyBuilder(options);
        _builder.WebHost.UseKestrelCore().UseUrls(Ports.CheckUrls(context.Settings.Host.Urls));
        _builder.AddTelemetry(context.Layers.Merged().GetSection("Logging"), context.Settings.Host);
        Services.AddRouting().Configure<HostOptions>(host => host.ShutdownTimeout = DrainLimit);
    }

    public IServiceCollection Services => _builder.Services;

    /// <summary>Called before the server starts, to add to its routes.</summary>
    public Action<WebApplication>? MoreRoutes { get; set; }

    private bool SendsTraces => _context.Settings.Host.OtlpEndpoint is not null;

    /// <summary>Call it before adding a silo, which then writes to the ledger and stops before the ledger does.</summary>
    /// <param name="database">Null for a cluster without a ledger.</param>
    public void AddLedger(LedgerDatabase? database)
    {
        if (database is not null)
        {
            var settings = _context.Settings.Ledger;
            var options = new LedgerOptions
            {
                RetentionDays = settings.RetentionDays,
                AllowPrivateWebhooks = settings.AllowPrivateWebhooks,
            };
            Services.AddLedger(database, options);
            _hasLedger = true;
        }
    }

    /// <param name="useStore">Sets up membership, state and reminders.</param>
    public void AddSilo(City city, GrainSettings grains, Action<ISiloBuilder> useStore)
    {
        if (_context.Gofs.Name is not null && city.Areas.All.Count == 0 && city.Travel.Roads() is null)
        {
            throw new BadInputException(GofsOptions.NeedsZone);
        }

        if (_hasLedger)
        {
            Services.AddLedgerWriter(() => city.DayOf(grains.Clock.GetUtcNow()));
        }

        var learning = _context.Settings.ToLearningRules();
        _builder.UseOrleans(silo =>
        {
            useStore(silo);
            silo.AddRideGrains(city, learning, grains).AddCurrencyGuard().AddDashboard();
            if (SendsTraces)
            {
                silo.AddActivityPropagation();
            }
        });
        Services.AddSingleton<IDispatchListener, DispatchMetrics>().AddSingleton<IDispatchListener, DispatchLog>();
        Services.AddSingleton<StoreWatch>().AddHostedService(services => services.GetRequiredService<StoreWatch>());
    }

    public void AddClient(Action<IClientBuilder> useCluster) =>
        _builder.UseOrleansClient(client =>
        {
            useCluster(client.AddDashboard());
            client.Services.AddRideGrainsMessages();
            if (SendsTraces)
            {
                client.AddActivityPropagation();
            }
        });

    /// <summary>Needs a silo or a client first.</summary>
    public void AddGateway()
    {
        _isGateway = true;
        Services.AddGofsFeed(_context.Gofs);
        Services.AddRideGrainsGateway(_context.Gateway).AddHostedService<PolicyGauges>().AddHostedService<GatewayHeartbeat>();
    }

    /// <summary>Serves until a signal comes, then drains.</summary>
    /// <param name="announce">Gets the first HTTP address once the server is ready.</param>
    public async Task Run(Action<string> announce)
    {
        if (!_isGateway)
        {
            Services.AddRideGrainsAccess(_context.Gateway);
        }

        await using var app = _builder.Build();
        if (_isGateway)
        {
            app.MapRideGrainsGateway();
        }
        else
        {
            app.UseRideGrainsAccess().MapProbes();
        }

        app.MapPrometheusScrapingEndpoint().RequireAuthorization(Permissions.Operator).ExcludeFromDescription();
        MoreRoutes?.Invoke(app);
        await app.StartAsync(_context.Cancellation);
        announce(app.Urls.First());
        await app.WaitForShutdownAsync(_context.Cancellation);

        // A service that fails stops the host as a signal would; its error must still end the command.
        foreach (var service in app.Services.GetServices<IHostedService>().OfType<BackgroundService>())
        {
            if (service.ExecuteTask is { IsFaulted: true } failed)
            {
                await failed;
            }
        }
    }
}
