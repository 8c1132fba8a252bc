using Microsoft.Extensions.DependencyInjection;
using Orleans.Providers;
using Orleans.Storage;

namespace RideGrains.Silo.Stores;

internal static class SqlProviders
{
    /// <summary>Keeps grain state and reminders in the store.</summary>
    public static void AddSqlProviders(this ISiloBuilder silo, ISqlStore store)
    {
        silo.AddReminders();
        silo.Services.AddSingleton<IReminderTable>(new SqlReminderTable(store));
        silo.Services.AddKeyedSingleton<IGrainStorage>(
            ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME,
            new SqlGrainStorage(store)
        );
    }
}
