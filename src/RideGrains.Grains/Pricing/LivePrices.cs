using Microsoft.Extensions.Hosting;
using RideGrains.Dispatch;

namespace RideGrains.Grains.Pricing;

/// <summary>
/// A silo's copy of the prices, read again every second. While they cannot be read they cannot be changed either, so the last
/// ones stay in force.
/// </summary>
internal sealed class LivePrices(City configured, IGrainFactory grains) : BackgroundService
{
    private const long NotRead = -1;
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private readonly City _configured = configured;
    private long _revision = NotRead;

    /// <summary>The city with the prices in force.</summary>
    public City City { get; private set; } = configured;

    /// <summary>Await this before pricing a trip: a silo that has just started must not use prices that were replaced.</summary>
    public Task EnsureRead() => Volatile.Read(ref _revision) == NotRead ? Read() : Task.CompletedTask;

    /// <summary>Puts prices in force, unless later ones are.</summary>
    public void Apply(PriceOverrides overrides)
    {
        lock (_gate)
        {
            if (overrides.Revision > _revision)
            {
                City = overrides.AppliedTo(_configured);
                Volatile.Write(ref _revision, overrides.Revision);
            }
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // Not awaited: a call to a silo that hangs must not hold up the next.
            Read().Ignore();
        }
    }

    private async Task Read() => Apply(await grains.GetGrain<IInternalPricesGrain>(0).Overrides());
}
