using System.Text.Json;
using Microsoft.Extensions.Hosting;
using RideGrains.Configuration;
using RideGrains.Core;
using StackExchange.Redis;

namespace RideGrains.Silo.Redis;

/// <summary>
/// Keeps silos with different rules apart. The running silos keep their <see cref="Fingerprint"/> alive under one key; a silo
/// that finds another there does not start, or stops. The key lapses soon after the last silo, so rules can change then.
/// </summary>
public sealed class RulesLease(RedisStore redis, Fingerprint ours) : BackgroundService
{
    public const string Key = RedisStore.Name + "/rules";
    private static readonly TimeSpan Term = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(1);

    /// <exception cref="BadInputException">Living silos have other rules.</exception>
    public async Task Acquire(CancellationToken cancellation)
    {
        var left = TimeSpan.MaxValue;
        while (await Renew() is { } difference)
        {
            // A term that grows has a living holder; one that runs down was left behind.
            var now = await redis.Database.KeyTimeToLiveAsync(Key) ?? TimeSpan.Zero;
            left = now <= left ? now : throw Mismatch(difference);
            await Task.Delay(Renewal / 4, cancellation);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Renewal);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                if (await Renew() is { } difference)
                {
                    throw Mismatch(difference);
                }
            }
            catch (Exception error) when (error is RedisException or RedisTimeoutException)
            {
                // Readiness reports the outage, and no silo can join during it.
            }
        }
    }

    /// <summary>Null when the lease is ours; else how its holder differs.</summary>
    private async Task<string?> Renew()
    {
        const string claim = "redis.call('SET', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[2]) return redis.call('GET', KEYS[1])";
        var held = await redis.Database.ScriptEvaluateAsync(
            claim,
            [Key],
            [JsonSerializer.Serialize(ours), (long)Term.TotalMilliseconds]
        );
        var difference = ours.DifferenceFrom(JsonSerializer.Deserialize<Fingerprint>(held.ToString())!);
        if (difference is null)
        {
            await redis.Database.KeyExpireAsync(Key, Term);
        }

        return difference;
    }

    private static BadInputException Mismatch(string difference) =>
        new($"This silo's rules differ from the running cluster's: {difference}. To change them, stop every silo first.");
}
