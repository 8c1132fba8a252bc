using Microsoft.Extensions.Hosting;
using RideGrains.Contracts;

namespace RideGrains.Gateway.Api;

/// <summary>
/// Tells each open stream when its cab has changed. The gateway asks the cluster once for all of them, so a quiet stream costs
/// the cluster nothing.
/// </summary>
internal sealed class CabWatchers(IGrainFactory grains) : BackgroundService
{
    /// <summary>
    /// A phone that loses its signal leaves a stream behind, so one too many ends the oldest and is not refused.
    /// </summary>
    public const int MaxPerKeyAndCab = 4;

    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly Dictionary<string, List<CabWatcher>> _byCab = [];

    /// <summary>When all streams read at once, after a silo has left, bookings must not queue behind them.</summary>
    private readonly SemaphoreSlim _reads = new(64);
    private CabChangesCursor _cursor;

    /// <summary>Call it before the first read of the cab, and <see cref="Remove"/> at the end.</summary>
    public void Add(CabWatcher watcher)
    {
        lock (_gate)
        {
            if (!_byCab.TryGetValue(watcher.Cab, out var watchers))
            {
                watchers = _byCab[watcher.Cab] = [];
            }

            watchers.Add(watcher);
            var ofSameKey = watchers.FindAll(other => other.Caller == watcher.Caller);
            foreach (var oldest in ofSameKey.SkipLast(MaxPerKeyAndCab))
            {
                oldest.Replace();
            }
        }
    }

    public void Remove(CabWatcher watcher)
    {
        lock (_gate)
        {
            var watchers = _byCab[watcher.Cab];
            watchers.Remove(watcher);
            if (watchers.Count == 0)
            {
                _byCab.Remove(watcher.Cab);
            }
        }
    }

    public async Task<CabView?> Read(string cab, CancellationToken cancellation)
    {
        await _reads.WaitAsync(cancellation);
        try
        {
            return await grains.GetGrain<ICabGrain>(cab).Get().WaitAsync(cancellation);
        }
        finally
        {
            _reads.Release();
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        _reads.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // After a failure the cursor is where it was, so the next call makes up for it.
            await WakeChanged().WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task WakeChanged()
    {
        lock (_gate)
        {
            if (_byCab.Count == 0)
            {
                return;
            }
        }

        var changes = await grains.GetGrain<ICabChangesGrain>(0).Since(_cursor);
        _cursor = changes.Cursor;
        lock (_gate)
        {
            IEnumerable<string> cabs = changes.IsComplete ? changes.Cabs : _byCab.Keys;
            foreach (var cab in cabs)
            {
                _byCab.GetValueOrDefault(cab)?.ForEach(watcher => watcher.Wake());
            }
        }
    }
}
