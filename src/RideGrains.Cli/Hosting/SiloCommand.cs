using Microsoft.Extensions.DependencyInjection;
using RideGrains.Cli.Frame;
using RideGrains.Configuration;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Redis;

namespace RideGrains.Cli.Hosting;

/// <summary>One silo of a cluster. Its HTTP address has the probes and metrics only.</summary>
internal static class SiloCommand
{
    public static CliCommand Create() =>
        new CliCommand("silo", "Run one silo of a cluster on Redis.", "silo --redis 127.0.0.1:6379 --urls http://127.0.0.1:8081")
        {
            IsServer = true,
        }
            .WithSettings(
                SettingsBase.Cluster,
                [SettingFlags.Redis, SettingFlags.Urls],
                SettingFlags.SiloPorts,
                SettingFlags.Served
            )
            .Runs(Serve);

    public static async Task Serve(Call call)
    {
        var settings = call.Settings;
        var server = new Server(call);
        Ports.CheckSilo(settings.Host, settings.Host.Address);
        var city = settings.ToCity();
        using var redis = await RedisStore.Connect(settings.Cluster, call.Terminal.Warn, call.Cancellation);
        (await redis.DurabilityWarnings()).ForEach(call.Terminal.Warn);

        // Before the silo, so that the lease is renewed while the silo joins and while it drains.
        using var lease = new RulesLease(redis, Fingerprint.Of(settings, city.Travel, city.Zones));
        server.Services.AddHostedService(_ => lease);
        server.AddSilo(city, settings.ToGrainSettings(), silo => silo.UseRedis(redis, settings));
        await lease.Acquire(call.Cancellation);
        await server.Run(url =>
            call.Terminal.Out.WriteLine(
                $"The silo at {settings.Host.Address}:{settings.Host.SiloPort} is ready; its probes and metrics are at {url}."
            )
        );
    }
}
