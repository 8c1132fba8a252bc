using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RideGrains.Grains.Dashboard;

namespace RideGrains.Silo.Telemetry;

/// <summary>Repeats the lines of every <see cref="SiloLogSender"/> in a gateway's log, for its dashboard.</summary>
public sealed partial class SiloLogReceiver(IGrainFactory grains, ILoggerFactory loggers) : BackgroundService
{
    /// <summary>Kept off the gateway's stderr, since each line is on its silo's.</summary>
    internal const string Category = "RideGrains.FromSilos";

    private readonly ILogger _logger = loggers.CreateLogger(Category);
    private long _lastNumber;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // Lines that a failed call misses come with the next.
            await RepeatNewLines(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage("{Text}")]
    private static partial void LogLine(ILogger logger, LogLevel level, string text);

    private async Task RepeatNewLines(CancellationToken cancellation)
    {
        foreach (var line in await grains.GetGrain<IRecentLogGrain>(0).After(_lastNumber).WaitAsync(cancellation))
        {
            LogLine(_logger, line.Level, line.Text);
            _lastNumber = line.Number;
        }
    }
}
