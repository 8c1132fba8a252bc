namespace RideGrains.Dispatch.Service;

/// <summary>Open hours on the city's clock, counted from the midnight at which their day starts.</summary>
/// <param name="To">Excluded. More than 24 hours for a night that runs into the next day.</param>
public readonly record struct ClockSpan(TimeSpan From, TimeSpan To);

/// <summary>The moments between which an area is open, and the day on which that starts.</summary>
public readonly record struct OpenSpan(DateOnly Day, DateTimeOffset Opens, DateTimeOffset Closes);

/// <summary>When an area takes pickups: by the day of the week, except on some dates.</summary>
/// <param name="weekly">Null for all day on every day.</param>
/// <param name="exceptions">For a date, the spans that start on it in place of the weekly ones. None closes it.</param>
public sealed class OpeningHours(
    TimeZoneInfo zone,
    ILookup<DayOfWeek, ClockSpan>? weekly,
    IReadOnlyDictionary<DateOnly, ClockSpan[]> exceptions
)
{
    private static readonly ClockSpan[] AllDay = [new(TimeSpan.Zero, TimeSpan.FromDays(1))];

    public static OpeningHours Always(TimeZoneInfo zone) => new(zone, weekly: null, new Dictionary<DateOnly, ClockSpan[]>());

    public bool IsOpenAt(DateTimeOffset time)
    {
        var day = zone.DayOf(time);
        return SpansOn(day).Concat(SpansOn(day.AddDays(-1))).Any(span => span.Opens <= time && time < span.Closes);
    }

    /// <summary>
    /// The spans that start on a day. A time that a clock change skips is the moment of the change. Of one that comes twice, a
    /// span opens at the first and closes at the second.
    /// </summary>
    public IEnumerable<OpenSpan> SpansOn(DateOnly day)
    {
        var midnight = day.ToDateTime(TimeOnly.MinValue);
        var spans = exceptions.GetValueOrDefault(day) ?? weekly?[day.DayOfWeek] ?? AllDay;
        return spans
            .Select(span => new OpenSpan(day, zone.FirstMomentOf(midnight + span.From), Closing(midnight, span)))
            .Where(span => span.Opens < span.Closes);
    }

    private DateTimeOffset Closing(DateTime midnight, ClockSpan span)
    {
        // The end is excluded, so hours that end where the repeated time starts do not take it in.
        var lastMinute = midnight + span.To - TimeSpan.FromMinutes(1);
        return zone.IsAmbiguousTime(lastMinute) ? zone.LastMomentOf(midnight + span.To) : zone.FirstMomentOf(midnight + span.To);
    }
}
