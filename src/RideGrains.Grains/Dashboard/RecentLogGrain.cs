using Microsoft.Extensions.Logging;

namespace RideGrains.Grains.Dashboard;

/// <summary>Keeps the latest lines in memory only.</summary>
[GrainType("recent-log")]
internal sealed class RecentLogGrain(GrainSettings settings) : Grain, IRecentLogGrain
{
    private const int LinesKept = 1000;

    private readonly Queue<LogLine> _lines = [];
    private long _lastNumber;

    public Task Append(LogLevel level, string text)
    {
        _lastNumber = Math.Max(_lastNumber + 1, settings.RealTime.GetUtcNow().UtcTicks);
        _lines.Enqueue(new LogLine(_lastNumber, level, text));
        if (_lines.Count > LinesKept)
        {
            _lines.Dequeue();
        }

        return Task.CompletedTask;
    }

    public Task<LogLine[]> After(long number) => Task.FromResult(_lines.Where(line => line.Number > number).ToArray());
}
