using System.Diagnostics;

namespace RideGrains.Cli.Demo;

/// <summary>A fast clock that stands still until it is first set, and can skip the night.</summary>
internal sealed class DemoClock(DateTimeOffset start) : TimeProvider
{
    public const int Speed = 30;

    private volatile Setting _setting = new(start, null);

    public override DateTimeOffset GetUtcNow()
    {
        var (time, since) = _setting;
        return (since is { } stamp ? time + Stopwatch.GetElapsedTime(stamp) * Speed : time).ToUniversalTime();
    }

    public void RunFrom(DateTimeOffset time) => _setting = new Setting(time, Stopwatch.GetTimestamp());

    private sealed record Setting(DateTimeOffset Time, long? Since);
}
