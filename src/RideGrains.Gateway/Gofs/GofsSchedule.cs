using System.Globalization;
using RideGrains.Contracts;
using static System.FormattableString;

namespace RideGrains.Gateway.Gofs;

/// <summary>The calendars and operating rules of a feed: for each pair of zones, the times at which both are open.</summary>
internal sealed class GofsSchedule
{
    private readonly ServiceTerms _terms;
    private readonly PickupTimes _times;
    private readonly string[] _vehicleTypes;

    /// <param name="zonesByArea">The ids of each area's zones. An area whose hours the terms lack is always open.</param>
    public GofsSchedule(ServiceTerms terms, ILookup<string, string> zonesByArea, string[] vehicleTypes)
    {
        _terms = terms;
        _times = new PickupTimes(terms.Days);
        _vehicleTypes = vehicleTypes;
        foreach (var origin in zonesByArea)
        {
            foreach (var destination in zonesByArea)
            {
                AddTrips(origin, destination);
            }
        }
    }

    public List<GofsCalendar> Calendars { get; } = [];

    public List<OperatingRule> Rules { get; } = [];

    private static string TimeText(TimeSpan time) => Invariant($"{(int)time.TotalHours:00}:{time.Minutes:00}:{time.Seconds:00}");

    private static string DateText(DateOnly date) => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture);

    /// <summary>The dates' weekdays from the first date to the last, less the dates that are not among them.</summary>
    private static GofsCalendar CalendarOf(string id, SortedSet<DateOnly> dates)
    {
        var weekdays = dates.Select(date => date.DayOfWeek).ToHashSet();
        var spanned = Enumerable.Range(0, dates.Max.DayNumber - dates.Min.DayNumber + 1).Select(dates.Min.AddDays);
        string[] excepted = [.. spanned.Where(date => weekdays.Contains(date.DayOfWeek)).Except(dates).Select(DateText)];
        string[] days = [.. weekdays.Order().Select(day => $"{day}"[..3].ToLowerInvariant())];
        return new GofsCalendar(id, days, DateText(dates.Min), DateText(dates.Max), excepted is [] ? null : excepted);
    }

    private void AddTrips(IGrouping<string, string> origin, IGrouping<string, string> destination)
    {
        var pair = $"{origin.First()}/{destination.First()}";
        var open = PickupTimes.Shared(HoursOf(origin.Key), HoursOf(destination.Key));
        if (_times.IsAlways(open))
        {
            Add(CalendarOf(pair, [.. _terms.Days.Select(day => day.Date)]), start: null, end: null);
            return;
        }

        foreach (var dates in _times.DatesByWindow(open))
        {
            var start = TimeText(dates.Key.Start);
            var end = TimeText(dates.Key.End);
            Add(CalendarOf($"{pair}/{start}-{end}", [.. dates]), start, end);
        }

        void Add(GofsCalendar calendar, string? start, string? end)
        {
            Calendars.Add(calendar);
            Rules.AddRange(
                from fromZone in origin
                from toZone in destination
                select new OperatingRule(fromZone, toZone, [calendar.CalendarId], GofsFeed.Brand, _vehicleTypes)
                {
                    StartPickupWindow = start,
                    EndPickupWindow = end,
                }
            );
        }
    }

    private Period[] HoursOf(string area) =>
        _terms.HoursByArea.GetValueOrDefault(area) ?? [new Period(DateTimeOffset.MinValue, DateTimeOffset.MaxValue)];
}
