using System.Globalization;

namespace RideGrains.Data.Trips;

/// <summary>The clock on which a trip file tells its times, learnt while it is read.</summary>
public sealed class FileClock(TimeZoneInfo zone)
{
    private const string WithoutOffset = "yyyy-MM-dd'T'HH:mm:ss.FFF";

    private TimeSpan? _statedOffset;
    private bool _followsZone = true;

    internal static FileClock Utc => new(TimeZoneInfo.Utc);

    /// <summary>A time that states no offset. In the hour that autumn repeats, it is the second, in standard time.</summary>
    internal DateTimeOffset FromLocal(DateTime clock) => new(clock, zone.GetUtcOffset(clock));

    /// <summary>A time that states its offset.</summary>
    internal DateTimeOffset FromStated(DateTimeOffset time)
    {
        _statedOffset ??= time.Offset;
        _followsZone = _followsZone && zone.GetUtcOffset(time) == time.Offset;
        return time;
    }

    /// <summary>The instant at which this clock shows a time.</summary>
    internal DateTimeOffset InstantOf(DateTime clock) =>
        _statedOffset is { } offset && !_followsZone ? new DateTimeOffset(clock, offset) : FromLocal(clock);

    /// <summary>An instant as this clock shows it.</summary>
    public DateTimeOffset Show(DateTimeOffset time) =>
        _statedOffset is { } offset && !_followsZone ? time.ToOffset(offset) : TimeZoneInfo.ConvertTime(time, zone);

    /// <summary>ISO 8601 to the millisecond, with an offset when the file has offsets or the time needs one.</summary>
    public string Format(DateTimeOffset time)
    {
        var needsNoOffset = _statedOffset is null && !zone.IsAmbiguousTime(time);
        return Show(time).ToString(needsNoOffset ? WithoutOffset : WithoutOffset + "zzz", CultureInfo.InvariantCulture);
    }
}
