using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using RideGrains.Grains.Dashboard;

namespace RideGrains.Silo.Telemetry;

/// <summary>Sends what <see cref="DispatchLog"/> writes on a silo to the <see cref="IRecentLogGrain"/>.</summary>
/// <param name="services">Asked only at the first line, because Orleans itself needs the loggers first.</param>
public sealed class SiloLogSender(IServiceProvider services) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => DispatchLog.Writes(categoryName) ? this : NullLogger.Instance;

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        var recent = services.GetRequiredService<IGrainFactory>().GetGrain<IRecentLogGrain>(0);
        recent.Append(logLevel, formatter(state, exception)).Ignore();
    }

    public void Dispose() { }
}
