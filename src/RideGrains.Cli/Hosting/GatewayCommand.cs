using RideGrains.Cli.Frame;
using RideGrains.Configuration;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Redis;

namespace RideGrains.Cli.Hosting;

/// <summary>The HTTP gateway of a cluster: an Orleans client with no state and no rules of its own.</summary>
internal static class GatewayCommand
{
    public static CliCommand Create() =>
        new CliCommand("gateway", "Run one HTTP gateway of a cluster on Redis.", "gateway --redis 127.0.0.1:6379")
        {
            IsServer = true,
        }
            .WithSettings(SettingsBase.Cluster, [SettingFlags.Redis, SettingFlags.Urls])
            .Runs(call => Serve(call));

    /// <param name="extend">Adds services or routes.</param>
    public static async Task Serve(Call call, Action<Server>? extend = null)
    {
        var server = new Server(call);
        using var redis = await RedisStore.Connect(call.Settings.Cluster, call.Terminal.Warn, call.Cancellation);
        server.AddClient(client => client.UseRedis(redis, call.Settings));
        server.AddGateway();
        extend?.Invoke(server);
        await server.Run(url => call.Terminal.Out.WriteLine($"The gateway at {url} is ready."));
    }
}
