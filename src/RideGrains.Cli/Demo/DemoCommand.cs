using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Hosting;
using RideGrains.Configuration;
using RideGrains.Data.Demo;
using RideGrains.Dispatch;
using RideGrains.Grains;
using RideGrains.Silo.Telemetry;
using RideGrains.Simulation.Drivers;

namespace RideGrains.Cli.Demo;

/// <summary><c>up</c> with a generated city, fleet and demand on a fast clock. It leaves nothing behind.</summary>
internal static class DemoCommand
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ReportPeriod = TimeSpan.FromSeconds(45);

    public static CliCommand Create() =>
        new CliCommand("demo", "Run the service in a generated city with simulated riders and drivers.", "demo")
        {
            IsServer = true,
        }
            .WithSettings(
                SettingsProfile.Local,
                [SettingFlags.Urls, SettingFlags.DataDir, SettingFlags.Seed, SettingFlags.Method, SettingFlags.Learner],
                SettingFlags.SiloPorts,
                SettingFlags.Rules,
                SettingFlags.Dispatch
            )
            .Runs(Run);

    private static async Task Run(CommandContext context)
    {
        var settings = context.Settings;
        settings.City.Network = DemoCity.Name;
        settings.City.Traffic = null;
        settings.Dispatch.Fleet = true;
        settings.Dispatch.SilenceSeconds = null;

        // The demo's clock starts afresh each time, so it must never meet an earlier run's state.
        var parent = context.Get(SettingFlags.DataDir) is null ? Path.GetTempPath() : settings.Host.DataDir;
        var folder = Path.Combine(parent, $"ridegrains-demo-{Guid.NewGuid():N}");
        settings.Host.DataDir = folder;

        var evening = DateTime.SpecifyKind(DateTime.Today.AddHours(19), DateTimeKind.Unspecified);
        var clock = new DemoClock(new DateTimeOffset(evening, settings.City.TimeZone.GetUtcOffset(evening)));
        var grainSettings = settings.ToGrainSettings() with { Clock = clock, Tick = Tick };
        try
        {
            await UpCommand.Serve(context, settings.ToCity, grainSettings, server => AddSimulation(server, clock, settings.Seed));
        }
        finally
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    private static void AddSimulation(Server server, DemoClock clock, int seed)
    {
        server.Services.AddSingleton<SimulatedDrivers>(services => CreateDrivers(services.GetRequiredService<City>(), seed));
        server.Services.AddSingleton<IDispatchListener>(services => services.GetRequiredService<SimulatedDrivers>());

        // The whole fleet signs on at once, which would bury the terminal's first lines. The dashboard still shows it.
        server.Services.AddLogging(logs => logs.AddFilter<ConsoleLoggerProvider>(DispatchLog.CabsCategory, LogLevel.Warning));
        server.Services.AddHostedService(services => ActivatorUtilities.CreateInstance<DemoSimulation>(services, clock, seed));
    }

    private static StreetDrivers CreateDrivers(City city, int seed) =>
        new StreetDrivers(city, new Street(city.Traffic, Pace: 1.2, Spread: 0.2, seed), ReportPeriod);
}
