using System.Text.Json;
using Microsoft.Extensions.Hosting;
using RideGrains.Configuration;
using RideGrains.Core;

namespace RideGrains.Silo.Stores;

/// <summary>
/// Keeps silos with different rules apart. The running silos keep their <see cref="RulesFingerprint"/> alive in the store; a
/// silo that finds another there does not start, or stops. It lapses soon after the last silo, so rules can change then.
/// </summary>
public sealed class RulesLease(ClusterStore store, RulesFingerprint ours) : BackgroundService
{
    private static readonly TimeSpan Term = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(1);

    /// <exception cref="BadInputException">Living silos have other rules.</exception>
    public async Task Acquire(CancellationToken cancellation)
    {
        var differences = await RenewIfSameRules();
        while (differences.Count > 0)
        {
            var isHeld = await HasLivingHolder(store, cancellation);

            // Also when it is held: a silo with our rules may have taken it as it lapsed.
            differences = await RenewIfSameRules();
            if (isHeld && differences.Count > 0)
            {
                throw Mismatch(differences);
            }
        }
    }

    /// <summary>Waits until the lease has lapsed or is seen to be renewed.</summary>
    internal static async Task<bool> HasLivingHolder(ClusterStore store, CancellationToken cancellation)
    {
        var timeLeft = await store.RulesTimeLeft();
        while (timeLeft > TimeSpan.Zero)
        {
            await Task.Delay(Renewal / 4, cancellation);
            var previous = timeLeft;
            timeLeft = await store.RulesTimeLeft();
            if (timeLeft > previous)
            {
                return true;
            }
        }

        return false;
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
            catch (Exception error) when (store.IsOutage(error))
            {
                // Readiness reports the outage, and no silo can join during it.
            }
        }
    }

    /// <summary>Takes the lease if it is free. Returns how its holder's rules differ from ours.</summary>
    private async Task<IReadOnlyList<string>> RenewIfSameRules()
    {
        var oursJson = JsonSerializer.Serialize(ours);
        var heldJson = await store.HoldRulesIfFree(oursJson, Term);
        var held = JsonSerializer.Deserialize<RulesFingerprint>(heldJson)!;

        var differences = ours.DifferencesFrom(held);
        if (differences.Count == 0)
        {
            // The latest build's fingerprint stands, so the next release is compared with it and not with one long gone.
            var isLaterBuild = ours.Protocols.Own > held.Protocols.Own;
            await (isLaterBuild ? store.ReplaceRules(oursJson, Term) : store.ExtendRules(Term));
        }

        return differences;
    }

    private static BadInputException Mismatch(IReadOnlyList<string> differences)
    {
        var list = string.Join("; ", differences);
        return new($"This silo's rules differ from the running cluster's: {list}. To change them, stop every silo first.");
    }
}
