using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RideGrains.Ledger.Rides;
using RideGrains.Ledger.Webhooks;

namespace RideGrains.Ledger;

/// <summary>Deletes old rides and old webhook deliveries, at the start and then every hour.</summary>
/// <param name="today">By the city's clock.</param>
internal sealed class LedgerRetention(
    RideRecorder recorder,
    DeliveryStore deliveries,
    LedgerOptions options,
    Func<DateOnly> today,
    ILogger<LedgerRetention> logger
) : BackgroundService
{
    private readonly OutageLog _outages = new(logger, "Deleting old rows of the ledger");

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromHours(1), options.RealTime);
        do
        {
            await _outages.Succeeds(() => recorder.DeleteBefore(today().AddDays(-options.RetentionDays), stoppingToken));
            await _outages.Succeeds(deliveries.DeleteOld);
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
