using Microsoft.Extensions.DependencyInjection;
using RideGrains.Dispatch.Ledger;
using RideGrains.Ledger.Rides;
using RideGrains.Ledger.Sql;
using RideGrains.Ledger.Webhooks;

namespace RideGrains.Ledger;

public static class LedgerHosting
{
    /// <summary>Adds what a gateway needs. The caller disposes the database after the host.</summary>
    public static IServiceCollection AddLedger(
        this IServiceCollection services,
        LedgerDatabase database,
        LedgerOptions options
    ) =>
        services
            .AddSingleton(database)
            .AddSingleton(options)
            .AddSingleton(new LedgerReader(database))
            .AddSingleton(new RideRecorder(database, options.RealTime))
            .AddSingleton(new WebhookStore(database, options.RealTime))
            .AddHostedService<LedgerStart>();

    /// <summary>Adds, after <see cref="AddLedger"/>, a silo's part: writing rides, deleting old ones, sending webhooks.</summary>
    /// <param name="today">By the city's clock.</param>
    public static IServiceCollection AddLedgerWriter(this IServiceCollection services, Func<DateOnly> today) =>
        services
            .AddSingleton<LedgerWriter>()
            .AddSingleton<ILedgerWriter>(provider => provider.GetRequiredService<LedgerWriter>())
            .AddHostedService(provider => provider.GetRequiredService<LedgerWriter>())
            .AddSingleton<DeliveryStore>()
            .AddSingleton<WebhookClient>()
            .AddHostedService<WebhookSender>()
            .AddHostedService(provider => ActivatorUtilities.CreateInstance<LedgerRetention>(provider, today));
}
