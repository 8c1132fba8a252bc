namespace RideGrains.Dispatch.TravelTimes;

/// <summary>Tells the time of the week on a city's clock, without the jump of daylight saving.</summary>
public sealed class WeekClock(TimeZoneInfo zone)
{
    public const int HoursPerDay = 24;
    public const int HoursPerWeek = 7 * HoursPerDay;

    /// <summary>
    /// The most hours that the clock shows to pass in a real one: while it catches up with a change of two hours.
    /// </summary>
    public const double FastestRate = 1 + 2.0 / HoursToChange;

    /// <summary>A change of the clocks is spread over this long.</summary>
    private const int HoursToChange = 6;

    /// <summary>The hours since Monday began, from 0 up to 168.</summary>
    public double HourOfWeek(DateTimeOffset time)
    {
        const long span = HoursToChange * TimeSpan.TicksPerHour;
        var ticksIntoSpan = time.UtcTicks % span;
        var spanStart = time.UtcTicks - ticksIntoSpan;
        var offsetBefore = OffsetHoursAt(spanStart);
        var offset = offsetBefore + (OffsetHoursAt(spanStart + span) - offsetBefore) * ticksIntoSpan / span;

        // Ticks count from a Monday.
        var utcHour = (double)(time.UtcTicks % (HoursPerWeek * TimeSpan.TicksPerHour)) / TimeSpan.TicksPerHour;
        return (utcHour + offset + HoursPerWeek) % HoursPerWeek;
    }

    private double OffsetHoursAt(long utcTicks) =>
        zone.GetUtcOffset(new DateTime(Math.Min(utcTicks, DateTime.MaxValue.Ticks), DateTimeKind.Utc)).TotalHours;
}
