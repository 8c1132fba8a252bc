using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Dashboard;
using RideGrains.Cli.Frame;
using RideGrains.Dispatch;
using RideGrains.Gateway;
using RideGrains.Gateway.Access;
using RideGrains.Grains;
using RideGrains.Grains.Hosting;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Telemetry;

namespace RideGrains.Cli.Hosting;

/// <summary>A web host that takes on the role of a silo, a gateway or both. It reads no configuration but our settings.</summary>
internal sealed class Server
{
    /// <summary>Kubernetes' grace period in k8s/ allows for this.</summary>
    private static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(30);

    private readonly Call _call;
    private readonly WebApplicationBuilder _builder;
    private bool _isGateway;

    public Server(Call call)
    {
        _call = call;
        _builder = WebApplication.CreateEmptyBuilder(
            new() { ApplicationName = "ridegrains", ContentRootPath = AppContext.BaseDirectory }
        );
        _builder.WebHost.UseKestrelCore().UseUrls(Ports.CheckUrls(call.Settings.Host.Urls));
        _builder.AddTelemetry(call.Layers.Merged().GetSection("Logging"), call.Settings.Host);
        Services.AddRouting().Configure<HostOptions>(host => host.ShutdownTimeout = DrainLimit);
    }

    public IServiceCollection Services => _builder.Services;

    /// <summary>Called before the server starts, to add to its routes.</summary>
    public Action<WebApplication>? MoreRoutes { get; set; }

    private bool Traces => _call.Settings.Host.OtlpEndpoint is not null;

    /// <param name="store">Sets up membership, state and reminders.</param>
    public void AddSilo(City city, GrainSettings grains, Action<ISiloBuilder> store)
    {
        var learning = _call.Settings.ToLearningRules();
        _builder.UseOrleans(silo =>
        {
            store(silo);
            silo.AddRideGrains(city, learning, grains).AddDashboard();
            if (Traces)
            {
                silo.AddActivityPropagation();
            }
        });
        Services.AddSingleton<IDispatchListener, DispatchMetrics>();
    }

    public void AddClient(Action<IClientBuilder> cluster) =>
        _builder.UseOrleansClient(client =>
        {
            cluster(client.AddDashboard());
            client.Services.AddRideGrainsMessages();
            if (Traces)
            {
                client.AddActivityPropagation();
            }
        });

    /// <summary>Needs a silo or a client first.</summary>
    public void AddGateway()
    {
        _isGateway = true;
        Services.AddRideGrainsGateway(_call.Gateway).AddHostedService<PolicyGauges>();
    }

    /// <summary>Serves until a signal comes, then drains.</summary>
    /// <param name="announce">Gets the first HTTP address once the server is ready.</param>
    public async Task Run(Action<string> announce)
    {
        if (!_isGateway)
        {
            Services.AddRideGrainsAccess(_call.Gateway);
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
        await app.StartAsync(_call.Cancellation);
        announce(app.Urls.First());
        await app.WaitForShutdownAsync(_call.Cancellation);

        // A service that fails stops the host as a signal would; its error must still end the command.
        var work = app.Services.GetServices<IHostedService>().OfType<BackgroundService>().Select(service => service.ExecuteTask);
        await (work.FirstOrDefault(task => task is { IsFaulted: true }) ?? Task.CompletedTask);
    }
}
