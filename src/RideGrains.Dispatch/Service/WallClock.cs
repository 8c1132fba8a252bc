namespace RideGrains.Dispatch.Service;

/// <summary>Between moments and a zone's clock times, of which a clock change skips some and repeats others.</summary>
public static class WallClock
{
    public static DateOnly DayOf(this TimeZoneInfo zone, DateTimeOffset time) =>
        DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(time, zone).DateTime);

    /// <summary>The first moment at which the clock shows this time, or jumps past it.</summary>
    public static DateTimeOffset FirstMomentOf(this TimeZoneInfo zone, DateTime clock)
    {
        while (zone.IsInvalidTime(clock))
        {
            clock = clock.AddMinutes(1);
        }

        var offset = zone.IsAmbiguousTime(clock) ? zone.GetAmbiguousTimeOffsets(clock).Max() : zone.GetUtcOffset(clock);
        return new DateTimeOffset(clock, offset);
    }

    /// <summary>As <see cref="FirstMomentOf"/>, but the second moment for a time that comes twice.</summary>
    public static DateTimeOffset LastMomentOf(this TimeZoneInfo zone, DateTime clock) =>
        zone.IsAmbiguousTime(clock)
            ? new DateTimeOffset(clock, zone.GetAmbiguousTimeOffsets(clock).Min())
            : zone.FirstMomentOf(clock);
}
