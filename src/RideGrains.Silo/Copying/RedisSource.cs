using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Redis;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Copying;

/// <summary>The store of a cluster whose silos have stopped, in a Redis that still runs. The server may be full.</summary>
public sealed class RedisSource : IStoreSource
{
    private const int KeysAtOnce = 1000;

    private readonly RedisStore _store;

    private RedisSource(RedisStore store) => _store = store;

    /// <summary>Waits for the lease of silos that have just stopped to lapse.</summary>
    /// <exception cref="BadInputException">A silo is running.</exception>
    public static async Task<RedisSource> Open(ClusterSettings settings, Action<string> warn, CancellationToken cancellation)
    {
        var store = await RedisStore.ConnectForReading(settings, warn, cancellation);
        if (await RulesLease.HasLivingHolder(store, cancellation))
        {
            store.Dispose();
            throw new BadInputException("Silos are running on this Redis. Stop every silo first.");
        }

        return new RedisSource(store);
    }

    public async IAsyncEnumerable<StateRecord> Records()
    {
        // A scan may give a key twice.
        await foreach (var keys in ScanStateKeys().Distinct().Chunk(KeysAtOnce))
        {
            foreach (var record in await Task.WhenAll(keys.Select(Read)))
            {
                yield return record;
            }
        }
    }

    /// <summary>Through Orleans' provider, which alone knows their format. The silo around it is never started.</summary>
    public async Task<IList<ReminderEntry>> Reminders()
    {
        using var host = Host.CreateEmptyApplicationBuilder(null)
            .UseOrleans(silo => silo.UseCluster(_store, new Settings()))
            .Build();
        var table = host.Services.GetRequiredService<IReminderTable>();
        await table.StartAsync(CancellationToken.None);
        var wholeRing = await table.ReadRows(0, 0);
        return wholeRing.Reminders;
    }

    public async Task<bool> IsStillStopped() => await _store.RulesTimeLeft() == TimeSpan.Zero;

    public void Dispose() => _store.Dispose();

    private async IAsyncEnumerable<string> ScanStateKeys()
    {
        var cursor = "0";
        do
        {
            var page = await _store.Database.ExecuteAsync(
                "SCAN",
                cursor,
                "MATCH",
                $"{RedisStore.StatePrefix}*",
                "COUNT",
                KeysAtOnce
            );
            cursor = (string)page[0]!;
            foreach (var key in (string[])page[1]!)
            {
                yield return key;
            }
        } while (cursor != "0");
    }

    private async Task<StateRecord> Read(string key)
    {
        var data = (byte[]?)await _store.Database.HashGetAsync(key, "data");
        var separator = key.LastIndexOf(RedisStore.StateNameSeparator);
        if (data is null || separator < 0)
        {
            throw new IOException($"The key '{key}' does not hold a grain's record.");
        }

        return new StateRecord(new StateKey(key[RedisStore.StatePrefix.Length..separator], key[(separator + 1)..]), data);
    }
}
