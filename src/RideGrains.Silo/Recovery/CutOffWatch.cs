using Microsoft.Extensions.Hosting;
using RideGrains.Configuration;

namespace RideGrains.Silo.Recovery;

/// <summary>
/// Notices that this silo alone cannot use the store. It answers probes, so the others would never evict it, and its grains would
/// fail every write for as long as the fault lasts. When the store is away for all, every silo stays, and serves reads.
/// </summary>
/// <param name="onCutOff">Gets the reason. It must end the process without a drain, which would need the store.</param>
public sealed class CutOffWatch(StoreWatch store, StoreWitnesses witnesses, ClusterSettings settings, Action<Exception> onCutOff)
    : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(250);

    /// <summary>One failed probe may have been this process's own pause.</summary>
    private const int LeastProbes = 2;

    /// <summary>A slower answer suggests that this silo is short of processor time, and not of its store.</summary>
    private static readonly TimeSpan PromptAnswer = TimeSpan.FromMilliseconds(250);

    private TimeSpan Limit => TimeSpan.FromSeconds(4 * settings.ProbeSeconds);

    /// <summary>Whether one silo has had no store for the whole limit, in which another has had it without a break.</summary>
    internal static bool IsCutOff(StoreContact own, StoreContact other, TimeSpan limit) =>
        IsLastingOutage(own, limit) && other.IsUp && other.Duration >= limit;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        IStoreWitness? witness = null;
        while (witness is null)
        {
            await timer.WaitForNextTickAsync(stoppingToken);
            witness = IsLastingOutage(store.Contact, Limit) ? await FindWitnessOfCutOff() : null;
        }

        // If this fails, the others find out by their probes.
        var eviction = witnesses.EvictThisSilo(witness).WaitAsync(TimeSpan.FromSeconds(1), stoppingToken);
        await eviction.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        onCutOff(new IOException("This silo cannot use the store, though another can. It stops, so that its grains move."));
    }

    private static bool IsLastingOutage(StoreContact contact, TimeSpan limit) =>
        !contact.IsUp && contact.Probes >= LeastProbes && contact.Duration >= limit;

    private async Task<IStoreWitness?> FindWitnessOfCutOff()
    {
        foreach (var witness in witnesses.All())
        {
            var asking = witness.Contact().WaitAsync(PromptAnswer);
            await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (asking.IsCompletedSuccessfully && IsCutOff(store.Contact, await asking, Limit))
            {
                return witness;
            }
        }

        return null;
    }
}
