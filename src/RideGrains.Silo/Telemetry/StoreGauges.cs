using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Telemetry;

/// <summary>How full the store is, as metrics and as a warning in the log. The metrics vanish while it cannot be asked.</summary>
internal sealed partial class StoreGauges : BackgroundService
{
    private const double WarningShare = 0.8;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(15);

    private readonly Func<Task<StoreSize>> _measure;
    private readonly ILogger<StoreGauges> _logger;
    private StoreSize? _latest;

    public StoreGauges(Func<Task<StoreSize>> measure, IMeterFactory meters, ILogger<StoreGauges> logger)
    {
        _measure = measure;
        _logger = logger;
        var meter = meters.Create(TelemetrySetup.Source);
        meter.CreateObservableGauge("ridegrains.store.bytes", () => IfKnown(_latest?.Bytes), null, "What the store holds.");
        meter.CreateObservableGauge(
            "ridegrains.store.used.ratio",
            () => IfKnown(_latest?.UsedShare),
            null,
            "The share of the store's memory or disk that is used."
        );
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        var hasWarned = false;
        do
        {
            var measuring = Task.Run(_measure, stoppingToken).WaitAsync(stoppingToken);
            await ((Task)measuring).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _latest = measuring.IsCompletedSuccessfully ? measuring.Result : null;
            if (_latest?.UsedShare is { } share)
            {
                if (share >= WarningShare && !hasWarned)
                {
                    LogFilling((int)(100 * share));
                }

                hasWarned = share >= WarningShare;
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private static IEnumerable<Measurement<double>> IfKnown(double? value) => value is { } known ? [new(known)] : [];

    [LoggerMessage(LogLevel.Warning, "The store's room is {Percent}% used. Give it more, or lower Host:RetentionHours.")]
    private partial void LogFilling(int percent);
}
