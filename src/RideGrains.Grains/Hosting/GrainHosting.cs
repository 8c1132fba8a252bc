using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Serialization;
using Orleans.Serialization.Cloning;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Pricing;
using RideGrains.Grains.Rides;
using RideGrains.Grains.Roads;
using RideGrains.Grains.Uptime;

namespace RideGrains.Grains.Hosting;

public static class GrainHosting
{
    /// <summary>Rides and cabs are many and mostly idle, and read back cheaply, so they leave memory soon.</summary>
    private static readonly TimeSpan IdleLife = TimeSpan.FromSeconds(45);

    /// <summary>
    /// Adds the grains. The host supplies the grain storage named "Default" and, unless rounds are stepped, reminders.
    /// </summary>
    public static ISiloBuilder AddRideGrains(this ISiloBuilder silo, City city, LearningRules learning, GrainSettings settings)
    {
        silo.Services.AddSingleton(city)
            .AddSingleton(learning)
            .AddSingleton(settings)
            .AddSingleton<BestEffortCalls>()
            .AddSingleton<BackgroundWork>()
            .AddSingleton<ServiceUptime>()
            .AddSingleton<LivePrices>()
            .AddSingleton<CabChangeSender>()
            .AddSingleton<GrainServices>()
            .AddHostedService(services => services.GetRequiredService<LivePrices>())
            .AddHostedService(services => services.GetRequiredService<CabChangeSender>());
        silo.Services.AddRideGrainsMessages().AddPlacementDirector<EvenPlacement, EvenPlacementDirector>();
        silo.Services.AddSingleton<LiveRoads>().AddHostedService(services => services.GetRequiredService<LiveRoads>());
        CachedInterfaceNames.AddFirst(silo.Services);
        silo.AddStartupTask(NoteSiloStart, ServiceLifecycleStage.ApplicationServices);
        silo.Configure<ReminderOptions>(options => options.MinimumReminderPeriod = WorkTimer.ReminderPeriod);

        // Orleans warns of any reminder period under a minute; there is only one reminder for each zone.
        silo.Services.AddLogging(logging => logging.AddFilter("Orleans.Hosting.ReminderOptionsValidator", LogLevel.Error));
        return silo.Configure<GrainCollectionOptions>(options =>
        {
            options.CollectionQuantum = TimeSpan.FromSeconds(5);
            options.ClassSpecificCollectionAge[typeof(RideGrain).FullName!] = IdleLife;
            options.ClassSpecificCollectionAge[typeof(CabGrain).FullName!] = IdleLife;
        });
    }

    /// <summary>
    /// Teaches Orleans the messages that grains send each other. A client needs this only when the grains' assembly is loaded in
    /// its process, because Orleans then checks their interfaces too.
    /// </summary>
    public static IServiceCollection AddRideGrainsMessages(this IServiceCollection services) =>
        services
            .AddSingleton<IGeneralizedCopier, MessageJson>()
            .AddSerializer(serializer =>
                serializer.AddJsonSerializer(MessageJson.Covers, isCopyable: _ => false, UseMessageOptions)
            );

    private static void UseMessageOptions(OptionsBuilder<JsonCodecOptions> options) =>
        options.Configure(json => json.SerializerOptions = MessageJson.Options);

    private static Task NoteSiloStart(IServiceProvider services, CancellationToken cancellation)
    {
        services.GetRequiredService<ServiceUptime>().NoteSiloStart();
        return Task.CompletedTask;
    }
}
