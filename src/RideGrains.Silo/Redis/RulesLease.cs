using System.Text.Json;
using Microsoft.Extensions.Hosting;
using RideGrains.Configuration;
using RideGrains.Core;
using StackExchange.Redis;

namespace RideGrains.Silo.Redis;

/// <summary>
/// Keeps silos with different rules apart. The running silos keep their <see cref="RulesFingerprint"/> alive under one key; a
/// silo that finds another there does not start, or stops. The key lapses soon after the last silo, so rules can change then.
/// </summary>
public sealed class RulesLease(RedisStore redis, RulesFingerprint ours) : BackgroundService
{
    internal const string Key = RedisStore.Name + "/rules";
    private static readonly TimeSpan Term = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(1);

    /// <exception cref="BadInputException">Living silos have other rules.</exception>
    public async Task Acquire(CancellationToken cancellation)
    {
        var previousTimeLeft = TimeSpan.MaxValue;
        while (true)
        {
            var differences = await RenewIfSameRules();
            if (differences.Count == 0)
            {
                return;
            }

            // A term that grows has a living holder; one that runs down was left behind.
            var timeLeft = await redis.Database.KeyTimeToLiveAsync(Key) ?? TimeSpan.Zero;
            if (timeLeft > previousTimeLeft)
            {
                throw Mismatch(differences);
            }

            previousTimeLeft = timeLeft;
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
                var differences = await RenewIfSameRules();
                if (differences.Count > 0)
                {
                    throw Mismatch(differences);
                }
            }
            catch (Exception error) when (error is RedisException or RedisTimeoutException)
            {
                // Readiness reports the outage, and no silo can join during it.
            }
        }
    }

    /// <summary>Takes the lease if it is free. Returns how its holder's rules differ from ours.</summary>
    private async Task<IReadOnlyList<string>> RenewIfSameRules()
    {
        const string SetIfFreeThenGet =
            "redis.call('SET', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[2]) return redis.call('GET', KEYS[1])";
        RedisValue[] arguments = [JsonSerializer.Serialize(ours), (long)Term.TotalMilliseconds];
        var heldJson = await redis.Database.ScriptEvaluateAsync(SetIfFreeThenGet, [Key], arguments);
        var held = JsonSerializer.Deserialize<RulesFingerprint>(heldJson.ToString())!;

        var differences = ours.DifferencesFrom(held);
        if (differences.Count == 0)
        {
            await redis.Database.KeyExpireAsync(Key, Term);
        }

        return differences;
    }

    private static BadInputException Mismatch(IReadOnlyList<string> differences)
    {
        var list = string.Join("; ", differences);
        return new($"This silo's rules differ from the running cluster's: {list}. To change them, stop every silo first.");
    }
}
