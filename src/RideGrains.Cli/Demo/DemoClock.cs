using System.Diagnostics;

namespace RideGrains.Cli.Demo;

/// <summary>A fast clock that stands still until it is first set, and can skip the night.</summary>
internal sealed class DemoClock(DateTimeOffset start) : TimeProvider
{
    public const int Speed = 30;

    private volatile Anchor _anchor = new(start, RealTimestamp: null);

    public override DateTimeOffset GetUtcNow()
    {
        var anchor = _anchor;
        var realElapsed = anchor.RealTimestamp is { } since ? Stopwatch.GetElapsedTime(since) : TimeSpan.Zero;
        return (anchor.CityTime + realElapsed * Speed).ToUniversalTime();
    }

    public void RunFrom(DateTimeOffset time) => _anchor = new Anchor(time, Stopwatch.GetTimestamp());

    /// <summary>One object, so that another thread never reads one part old and the other new.</summary>
    private sealed record Anchor(DateTimeOffset CityTime, long? RealTimestamp);
}
