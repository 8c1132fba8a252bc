using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using RideGrains.Contracts;

namespace RideGrains.Grains.Cabs;

/// <summary>Gathers which cabs of this silo have changed, and sends them on in batches, so that no cab waits for that.</summary>
internal sealed class CabChangeSender(IGrainFactory grains) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentDictionary<string, bool> _unsent = [];

    public void Note(string cab) => _unsent[cab] = true;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            if (!_unsent.IsEmpty)
            {
                await Send(stoppingToken);
            }
        }
    }

    private async Task Send(CancellationToken stopping)
    {
        string[] cabs = [.. _unsent.Keys];
        Array.ForEach(cabs, cab => _unsent.TryRemove(cab, out _));
        try
        {
            await grains.GetGrain<ICabChangesGrain>(0).Add(cabs).WaitAsync(stopping);
        }
        catch (Exception) when (!stopping.IsCancellationRequested)
        {
            // They go with the next batch.
            Array.ForEach(cabs, Note);
        }
    }
}
