using Microsoft.Extensions.Hosting;
using RideGrains.Contracts;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Access;

/// <summary>
/// Brings this process's stored keys and riders' links up to date every second. While the cluster is away no key can be made
/// or deleted, so the last copy stays in force.
/// </summary>
internal sealed class KeyReader(StoredKeys keys, RiderLinks links, IGrainFactory grains) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>One read at a time, so that an older answer cannot bring back a deleted key.</summary>
    private readonly SemaphoreSlim _turn = new(1);
    private readonly TaskCompletionSource _firstRead = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static Problem NotReadYet { get; } =
        new(
            StatusCodes.Status503ServiceUnavailable,
            "unavailable",
            "The cluster has not answered yet. Nothing was changed; try again."
        );

    /// <summary>False when the keys have never been read, and a short wait does not change that.</summary>
    public async ValueTask<bool> HasRead()
    {
        await _firstRead.Task.WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return _firstRead.Task.IsCompleted;
    }

    /// <summary>Reads at once, so that a change holds on the gateway that made it. A failure is left to the next read.</summary>
    public async Task TryRead() => await Read().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public async Task Read()
    {
        await _turn.WaitAsync();
        try
        {
            var changes = await grains.GetGrain<IKeysGrain>(0).Changes(keys.Revisions());
            Array.ForEach(changes.Pages, keys.Replace);
            links.Update(changes.LinkSecret, changes.Now);
            _firstRead.TrySetResult();
        }
        finally
        {
            _turn.Release();
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        _turn.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        do
        {
            await TryRead().WaitAsync(stoppingToken);
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
