using System.Globalization;
using System.Text.Json;
using RideGrains.Core;
using RideGrains.Data.Tables;
using RideGrains.Dispatch.Service;
using static System.FormattableString;

namespace RideGrains.Data.Service;

/// <summary>Reads the <c>hours</c> and <c>exceptions</c> among the properties of a service area.</summary>
internal static class AreaHours
{
    private const string HoursExample = """{"days": "mon-fri", "from": "06:00", "to": "22:00"}""";
    private const string ExceptionExample = """{"date": "2026-12-25"}""";
    private const int MaxEntries = 1000;
    private const int MaxSpansInDay = 12;
    private const int MaxExceptionDays = 366;

    /// <summary>Properties that look meant as hours. Ignoring them, like others, would leave the area always open.</summary>
    private static readonly Column Lookalikes = new(
        "days",
        (
            "from to open opens close closes closed hour opening_hours service_hours schedule "
            + "exception except excepted_dates exception_dates closed_dates holidays"
        ).Split(' ')
    );

    public static OpeningHours Read(JsonElement properties, TimeZoneInfo zone)
    {
        if (properties.Members().Select(member => member.Name).FirstOrDefault(IsLookalike) is { } name)
        {
            throw new BadInputException(
                $"'{name}' is not read. Write \"hours\": [{HoursExample}] and \"exceptions\": [{ExceptionExample}]."
            );
        }

        var weekly = properties.Member("hours") is { } hours ? ReadWeekly(hours) : null;
        return new OpeningHours(zone, weekly, properties.Member("exceptions") is { } dates ? ReadExceptions(dates, zone) : []);
    }

    private static bool IsLookalike(string name) => Lookalikes.HasKey(Column.Key(name));

    private static ILookup<DayOfWeek, ClockSpan> ReadWeekly(JsonElement hours)
    {
        var spans =
            from entry in Entries(hours, "hours", HoursExample, ["days", "from", "to"])
            let span = ReadSpan(entry) ?? new ClockSpan(TimeSpan.Zero, TimeSpan.FromDays(1))
            from day in entry.Member("days") is { } days ? WeekdayText.Parse(days) : Enum.GetValues<DayOfWeek>()
            select (Day: day, Span: span);
        var weekly = spans.ToLookup(open => open.Day, open => open.Span);
        return weekly.All(day => day.Count() <= MaxSpansInDay) ? weekly : throw TooManySpans();
    }

    private static Dictionary<DateOnly, ClockSpan[]> ReadExceptions(JsonElement exceptions, TimeZoneInfo zone)
    {
        Dictionary<DateOnly, ClockSpan[]> byDate = [];
        foreach (var entry in Entries(exceptions, "exceptions", ExceptionExample, ["date", "until", "from", "to"]))
        {
            var first = ReadDate(entry, "date") ?? throw new BadInputException($"the exception {entry.Excerpt()} has no date.");
            var days = (ReadDate(entry, "until") ?? first).DayNumber - first.DayNumber + 1;
            if (days is < 1 or > MaxExceptionDays)
            {
                throw new BadInputException($"in {entry.Excerpt()}, until must be within a year after date.");
            }

            var span = ReadSpan(entry);
            if (days == 1 && span is not null)
            {
                RefuseSkippedTimes(first, span.Value, zone);
            }

            foreach (var date in Enumerable.Range(0, days).Select(first.AddDays))
            {
                byDate[date] = WithSpan(byDate.GetValueOrDefault(date), span, date);
            }
        }

        return byDate;
    }

    /// <param name="earlier">What earlier entries say of the date; null when none names it.</param>
    /// <param name="span">Null for an entry that closes the date.</param>
    private static ClockSpan[] WithSpan(ClockSpan[]? earlier, ClockSpan? span, DateOnly date)
    {
        if (earlier is not null && (earlier.Length == 0) != (span is null))
        {
            throw new BadInputException(Invariant($"one exception closes {date:yyyy-MM-dd}, and another opens it."));
        }

        ClockSpan[] spans = span is { } open ? [.. earlier ?? [], open] : [];
        return spans.Length <= MaxSpansInDay ? spans : throw TooManySpans();
    }

    private static BadInputException TooManySpans() => new($"a day can open at most {MaxSpansInDay} times.");

    /// <summary>Hours for many days meet a clock change now and then, but those for one date can only be a mistake.</summary>
    private static void RefuseSkippedTimes(DateOnly date, ClockSpan span, TimeZoneInfo zone)
    {
        var midnight = date.ToDateTime(TimeOnly.MinValue);
        DateTime[] ends = [midnight + span.From, midnight + span.To];
        var skipped = Array.FindAll(ends, end => zone.IsInvalidTime(end) && end.TimeOfDay != TimeSpan.Zero);
        if (skipped is [var clock, ..])
        {
            throw new BadInputException(
                Invariant($"there is no {clock:HH:mm} on {clock:yyyy-MM-dd} in {zone.Id}: a clock change skips it.")
            );
        }
    }

    private static JsonElement[] Entries(JsonElement list, string property, string example, string[] fields)
    {
        var entries = list.Items();
        foreach (var entry in entries)
        {
            if (!entry.Members().Any())
            {
                throw new BadInputException($"{property} must be a list such as [{example}], not {list.Excerpt()}.");
            }

            var names = entry.Members().Select(member => member.Name.Trim());
            if (names.Except(fields, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
            {
                throw new BadInputException($"{property} have {string.Join(", ", fields)}, but no '{Table.Excerpt(unknown)}'.");
            }
        }

        return entries.Length <= MaxEntries ? entries : throw new BadInputException($"it has more than {MaxEntries} {property}.");
    }

    /// <summary>Null for an entry with no times.</summary>
    private static ClockSpan? ReadSpan(JsonElement entry)
    {
        var from = ReadTime(entry, "from");
        var to = ReadTime(entry, "to");
        if (from is null && to is null)
        {
            return null;
        }

        if (from is not { } opens || to is not { } closes)
        {
            throw new BadInputException($"{entry.Excerpt()} needs both from and to.");
        }

        if (opens == closes || opens == TimeSpan.FromDays(1))
        {
            throw new BadInputException($"{entry.Excerpt()} is no span of time. A whole day is from 00:00 to 24:00.");
        }

        return new ClockSpan(opens, closes > opens ? closes : closes + TimeSpan.FromDays(1));
    }

    private static TimeSpan? ReadTime(JsonElement entry, string field)
    {
        var text = entry.Member(field)?.ToString().Trim();
        if (text is null)
        {
            return null;
        }

        if (text is "24:00" or "24:00:00")
        {
            return TimeSpan.FromDays(1);
        }

        return TimeOnly.TryParseExact(
            text,
            ["H:mm", "H:mm':00'"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var time
        )
            ? time.ToTimeSpan()
            : throw new BadInputException(
                $"{field} must be a time from 00:00 to 24:00, not '{Table.Excerpt(text)}'. A night is from 22:00 to 01:30."
            );
    }

    private static DateOnly? ReadDate(JsonElement entry, string field)
    {
        var text = entry.Member(field)?.ToString().Trim();
        if (text is null)
        {
            return null;
        }

        var isDate = DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date);
        return isDate && date.Year is > 1900 and < 3000
            ? date
            : throw new BadInputException($"{field} must be a day such as 2026-12-25, not '{Table.Excerpt(text)}'.");
    }
}
