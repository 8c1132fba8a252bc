using Microsoft.Extensions.DependencyInjection;
using RideGrains.Cli.Frame;
using RideGrains.Cli.Hosting;
using RideGrains.Configuration;
using RideGrains.Data.Demo;
using RideGrains.Grains;
using RideGrains.Simulation;

namespace RideGrains.Cli.Demo;

/// <summary><c>up</c> with a generated city, fleet and demand on a fast clock. It leaves nothing behind.</summary>
internal static class DemoCommand
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    public static CliCommand Create() =>
        new CliCommand("demo", "Run the service in a generated city with simulated riders and drivers.", "demo")
        {
            IsServer = true,
        }
            .WithSettings(
                SettingsBase.Local,
                [SettingFlags.Urls, SettingFlags.DataDir, SettingFlags.Seed, SettingFlags.Method, SettingFlags.Learner],
                SettingFlags.SiloPorts,
                SettingFlags.Rules,
                SettingFlags.Dispatch
            )
            .Runs(Run);

    private static async Task Run(Call call)
    {
        var settings = call.Settings;
        (settings.City.Network, settings.Dispatch.Fleet, settings.Dispatch.SilenceSeconds) = (DemoCity.Name, true, null);

        // The demo's clock starts afresh each time, so it must never meet an earlier run's state.
        var parent = call.Get(SettingFlags.DataDir) is null ? Path.GetTempPath() : settings.Host.DataDir;
        var folder = settings.Host.DataDir = Path.Combine(parent, $"ridegrains-demo-{Guid.NewGuid():N}");
        var evening = DateTime.SpecifyKind(DateTime.Today.AddHours(19), DateTimeKind.Unspecified);
        var clock = new DemoClock(new DateTimeOffset(evening, settings.City.TimeZone.GetUtcOffset(evening)));
        var drivers = new SimulatedDrivers();
        try
        {
            await UpCommand.Serve(call, settings.ToCity, settings.ToGrainSettings() with { Clock = clock, Tick = Tick }, server =>
                server
                    .Services.AddSingleton<IDispatchListener>(drivers)
                    .AddHostedService(services =>
                        ActivatorUtilities.CreateInstance<DemoTraffic>(services, clock, drivers, settings.Seed)
                    )
            );
        }
        finally
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }
}
