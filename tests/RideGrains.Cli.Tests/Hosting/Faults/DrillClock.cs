using System.Globalization;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>A fast city clock that a test and its servers share. It starts at midnight.</summary>
internal sealed class DrillClock(int speed) : TimeProvider
{
    private readonly DateTimeOffset _anchor = AnchorFor(speed, DateTimeOffset.UtcNow);

    public override DateTimeOffset GetUtcNow() => _anchor + (DateTimeOffset.UtcNow - _anchor) * speed;

    /// <summary>In real time.</summary>
    public TimeSpan UntilMidnight() => (TimeSpan.FromDays(1) - GetUtcNow().TimeOfDay) / speed;

    public Dictionary<string, string> Settings() =>
        new()
        {
            ["RideGrains__City__ClockSpeed"] = $"{speed}",
            ["RideGrains__City__ClockAnchor"] = _anchor.ToString("O", CultureInfo.InvariantCulture),
            ["RideGrains__Host__RetentionHours"] = "87600",
        };

    /// <summary>The instant since which the city has gained the rest of today.</summary>
    private static DateTimeOffset AnchorFor(int speed, DateTimeOffset now) =>
        now - (TimeSpan.FromDays(1) - now.TimeOfDay) / (speed - 1);
}
