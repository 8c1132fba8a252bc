using System.Globalization;
using RideGrains.Silo.Stores;
using StackExchange.Redis;

namespace RideGrains.Silo.Redis;

/// <summary>
/// How full Redis is, and a key that only takes up room. A silo must write to join its cluster, and only a running silo deletes
/// old rides; so one that starts on a full server gives up that key.
/// </summary>
internal sealed class RedisMemory(IDatabase database)
{
    private const string ReserveKey = ClusterStore.Name + "/reserve";
    private const long MaxReserveBytes = 16 << 20;

    public static bool IsFull(RedisServerException error) => error.Message.StartsWith("OOM", StringComparison.Ordinal);

    /// <summary>Also makes the reserve, if the server has a limit and as much room again would be left.</summary>
    public async Task<StoreSize> Measure()
    {
        var info = (string)(await database.ExecuteAsync("INFO", "memory"))!;
        var used = Field(info, "used_memory");
        var limit = Field(info, "maxmemory");
        var reserveBytes = Math.Min(MaxReserveBytes, limit / 8);
        if (limit - used > 2 * reserveBytes && limit > 0 && !await database.KeyExistsAsync(ReserveKey))
        {
            await database.StringSetRangeAsync(ReserveKey, reserveBytes - 1, " ");
        }

        var room = limit > 0 ? limit : Field(info, "total_system_memory");
        return new StoreSize(used, room > 0 ? (double)used / room : null);
    }

    public Task ReleaseReserve() => database.KeyDeleteAsync(ReserveKey);

    /// <summary>Zero for a field that the server does not show.</summary>
    private static long Field(string info, string name)
    {
        var line = info.Split("\r\n").FirstOrDefault(line => line.StartsWith($"{name}:", StringComparison.Ordinal));
        return line is null ? 0 : long.Parse(line[(name.Length + 1)..], CultureInfo.InvariantCulture);
    }
}
