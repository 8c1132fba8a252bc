using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace RideGrains.Grains.Dashboard;

/// <summary>One line of a silo's log.</summary>
/// <param name="Number">Rises from line to line, also when the grain has moved.</param>
[GenerateSerializer, Immutable, Alias("ridegrains.log-line")]
public sealed record LogLine(long Number, LogLevel Level, string Text);

/// <summary>
/// Carries the silos' log lines to the gateways, since a dashboard streams only the log of its own process. There is one in a
/// cluster; use the key 0.
/// </summary>
[Alias("ridegrains.recent-log")]
public interface IRecentLogGrain : IGrainWithIntegerKey
{
    [Alias("append"), OneWay]
    Task Append(LogLevel level, string text);

    /// <summary>The lines that are still kept and have a higher number, oldest first.</summary>
    [Alias("after")]
    Task<LogLine[]> After(long number);
}
