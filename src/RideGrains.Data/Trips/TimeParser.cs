using System.Globalization;
using System.Text.RegularExpressions;

namespace RideGrains.Data.Trips;

/// <summary>A time as a file wrote it.</summary>
/// <param name="ShowsNoClock">True for an instant that is on nobody's clock, such as a count from 1970.</param>
internal readonly record struct WrittenTime(
    DateTime Clock,
    TimeSpan? Offset = null,
    bool ShowsNoClock = false,
    bool IsDateOnly = false
);

/// <summary>Reads times as people and programs write them, the same in every locale.</summary>
/// <param name="dateOrder">Asked, each time, about a date whose day and month could be either way round.</param>
internal sealed partial class TimeParser(TimeFormat format, Func<TimeFormat> dateOrder)
{
    private const int MaxLength = 64;

    /// <summary>From 1990 to 2096, counts of seconds, milliseconds, microseconds and nanoseconds do not overlap.</summary>
    private const decimal FirstUnixSeconds = 631_152_000;
    private const decimal LastUnixSeconds = 4_000_000_000;
    private const decimal LastExcelDay = 100_000;

    private static readonly string[] WordedFormats = ["d MMM yyyy", "d MMM yy"];

    /// <summary>Null for text that is no time from 1900 to 2199.</summary>
    public WrittenTime? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        var time = ParseNumericDate(text) ?? ParseCount(text) ?? ParseWordedDate(text);
        return time.HasValue && IsPlausible(time.Value.Clock) ? time : null;
    }

    private static bool IsPlausible(DateTime time) => time.Year is >= 1900 and < 2200;

    private static WrittenTime? WithTimeOfDay(DateTime day, TextScanner text)
    {
        if (!IsPlausible(day))
        {
            return null;
        }

        if (text.Rest.IsEmpty)
        {
            return new WrittenTime(day, IsDateOnly: true);
        }

        return TimeOfDayText.TryParse(text, out var time, out var offset) ? new WrittenTime(day + time, offset) : null;
    }

    private static WrittenTime? ParseWordedDate(ReadOnlySpan<char> text)
    {
        var match = WordedDate().Match(text.ToString());
        if (!match.Success)
        {
            return null;
        }

        var parts = match.Groups;
        var date = $"{parts["day"]} {parts["month"]} {parts["year"]}";
        var isDay = DateTime.TryParseExact(date, WordedFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day);
        return isDay ? WithTimeOfDay(day, new TextScanner(parts["time"].ValueSpan)) : null;
    }

    private static WrittenTime? FromUnixCount(decimal count)
    {
        for (var perSecond = 1m; perSecond <= 1e9m; perSecond *= 1000)
        {
            var seconds = count / perSecond;
            if (seconds is >= FirstUnixSeconds and < LastUnixSeconds)
            {
                return new WrittenTime(DateTime.UnixEpoch.AddTicks(TicksOf(seconds)), TimeSpan.Zero, ShowsNoClock: true);
            }
        }

        return null;
    }

    private static long TicksOf(decimal seconds) => (long)(seconds * TimeSpan.TicksPerSecond);

    private WrittenTime? ParseNumericDate(ReadOnlySpan<char> text)
    {
        // A bare run of digits is a date only at the lengths of 20151201, 201512011945 and 20151201194500.
        var firstNonDigit = text.IndexOfAnyExceptInRange('0', '9');
        var leadingDigits = firstNonDigit < 0 ? text.Length : firstNonDigit;
        if (leadingDigits is not (<= 4 or 8 or 12 or 14))
        {
            return null;
        }

        var scanner = new TextScanner(text);
        if (NumericDate.Scan(ref scanner) is not { } date)
        {
            return null;
        }

        var day = date.ReadAs(OrderFor(date));
        return day is null ? null : WithTimeOfDay(day.Value, scanner);
    }

    private TimeFormat OrderFor(NumericDate date)
    {
        if (date.IsUnambiguous)
        {
            return TimeFormat.DayFirst;
        }

        return format == TimeFormat.Auto ? dateOrder() : format;
    }

    private WrittenTime? ParseCount(ReadOnlySpan<char> text)
    {
        var withPoint = text.Contains(',') ? text.ToString().Replace(',', '.') : text;
        if (!decimal.TryParse(withPoint, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count))
        {
            return null;
        }

        return FromUnixCount(count) ?? FromCountInStatedFormat(count);
    }

    private WrittenTime? FromCountInStatedFormat(decimal count)
    {
        if (format == TimeFormat.Excel && count < LastExcelDay)
        {
            return new WrittenTime(SerialDates.ToTime(count));
        }

        if (format == TimeFormat.Seconds && count < FirstUnixSeconds)
        {
            return new WrittenTime(new DateTime(1970, 1, 1).AddTicks(TicksOf(count)));
        }

        return null;
    }

    /// <summary>Such as <c>Tue, 1 Dec 2015</c>, <c>01-DEC-15</c>, <c>December 1st, 2015</c> and <c>2015 Dec 01</c>.</summary>
    [GeneratedRegex(
        """
            ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\ )?
            ( (?<year>[0-9]{4})[-\ ](?<month>[a-z]{3})[a-z]*[-\ ](?<day>[0-9]{1,2})
            | (?<day>[0-9]{1,2})(st|nd|rd|th)?[-\ /]?(?<month>[a-z]{3})[a-z]*\.?[-\ /,]*(?<year>[0-9]{4}|[0-9]{2})
            | (?<month>[a-z]{3})[a-z]*\.?[-\ ]+(?<day>[0-9]{1,2})(st|nd|rd|th)?[-\ ,]+(?<year>[0-9]{4}) )
            ($|(\ at\ |[\ ,:T])(?<time>.+))
            """,
        RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture
    )]
    private static partial Regex WordedDate();
}
