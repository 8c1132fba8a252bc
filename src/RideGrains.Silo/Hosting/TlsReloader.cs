using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RideGrains.Core;
using RideGrains.Silo.Telemetry;

namespace RideGrains.Silo.Hosting;

/// <summary>
/// Takes up renewed TLS files, and reports when those in use expire. It polls, because a watcher of files misses the swap of a
/// link by which Kubernetes renews a secret.
/// </summary>
internal sealed partial class TlsReloader(MutualTls tls, IMeterFactory meters, ILogger<TlsReloader> logger) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private string? _lastProblem;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        meters
            .Create(TelemetrySetup.Source)
            .CreateObservableGauge(
                "ridegrains.tls.expiry.timestamp.seconds",
                () => tls.ExpiresAt.ToUnixTimeSeconds(),
                unit: null,
                "When the certificate in use, or one of its issuers, expires."
            );

        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            Reload();
        }
    }

    private void Reload()
    {
        try
        {
            if (tls.Reload())
            {
                LogRenewed(tls.ExpiresAt);
            }

            _lastProblem = null;
        }
        catch (BadInputException error)
        {
            if (error.Message != _lastProblem)
            {
                LogUnusable(error.Message);
            }

            _lastProblem = error.Message;
        }
    }

    [LoggerMessage(LogLevel.Information, "Read new TLS files, which are valid until {ExpiresAt:u}")]
    private partial void LogRenewed(DateTimeOffset expiresAt);

    [LoggerMessage(LogLevel.Warning, "The earlier TLS files stay in use. {Problem}")]
    private partial void LogUnusable(string problem);
}
