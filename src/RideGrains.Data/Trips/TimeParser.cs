using System.Globalization;
using System.Text.RegularExpressions;

namespace RideGrains.Data.Trips;

/// <summary>A time as a file wrote it.</summary>
/// <param name="IsUnix">True for a count from 1970, which is an instant but shows no clock.</param>
internal readonly record struct WrittenTime(
    DateTime Clock,
    TimeSpan? Offset = null,
    bool IsUnix = false,
    bool IsDateOnly = false
);

/// <summary>Reads times as people and programs write them, the same in every locale.</summary>
/// <param name="dateOrder">Asked, each time, about a date whose day and month could be either way round.</param>
internal sealed partial class TimeParser(TimeFormat format, Func<TimeFormat> dateOrder)
{
    private static readonly DateTime ExcelEpoch = new(1899, 12, 30);

    /// <summary>Null for text that is no time from 1900 to 2199.</summary>
    public WrittenTime? Parse(ReadOnlySpan<char> text) =>
        text.Length <= 64 && (Numeric(text) ?? Count(text) ?? Worded(text)) is { Clock.Year: >= 1900 and < 2200 } time
            ? time
            : null;

    private static WrittenTime? At(DateTime? day, TextScanner rest) =>
        day is not { Year: >= 1900 and < 2200 } ? null
        : rest.Rest.IsEmpty ? new WrittenTime(day.Value, IsDateOnly: true)
        : TimeOfDayText.TryParse(rest, out var time, out var offset) ? new WrittenTime(day.Value + time, offset)
        : null;

    private static WrittenTime? Worded(ReadOnlySpan<char> text)
    {
        if (WordedDate().Match(text.ToString()) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var words = $"{parts["day"]} {parts["month"]} {parts["year"]}";
        var isDay = DateTime.TryParseExact(words, ["d MMM yyyy", "d MMM yy"], CultureInfo.InvariantCulture, default, out var day);
        return At(isDay ? day : null, new TextScanner(parts["time"].ValueSpan));
    }

    private WrittenTime? Numeric(ReadOnlySpan<char> text)
    {
        // A bare run of digits is a date only at the lengths of 20151201 and 20151201194500.
        var scanner = new TextScanner(text);
        var digits = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var length ? length : text.Length;
        return digits is <= 4 or 8 or 12 or 14 && NumericDate.Scan(ref scanner) is { } date
            ? At(
                date.In(
                    date.IsPlain ? TimeFormat.DayFirst
                    : format == TimeFormat.Auto ? dateOrder()
                    : format
                ),
                scanner
            )
            : null;
    }

    private WrittenTime? Count(ReadOnlySpan<char> text)
    {
        const NumberStyles plain = NumberStyles.AllowDecimalPoint;
        if (
            !decimal.TryParse(
                text.Contains(',') ? text.ToString().Replace(',', '.') : text,
                plain,
                CultureInfo.InvariantCulture,
                out var count
            )
        )
        {
            return null;
        }

        // From 1990 to 2096, counts of seconds and of their thousandths, millionths and billionths do not overlap.
        for (var perSecond = 1m; perSecond <= 1e9m; perSecond *= 1000)
        {
            if (count / perSecond is >= 631_152_000 and < 4_000_000_000 and var seconds)
            {
                return new WrittenTime(
                    DateTime.UnixEpoch.AddTicks((long)(seconds * TimeSpan.TicksPerSecond)),
                    TimeSpan.Zero,
                    IsUnix: true
                );
            }
        }

        return (format, count) switch
        {
            (TimeFormat.Excel, < 100_000) => new WrittenTime(ExcelEpoch.AddSeconds((double)Math.Round(count * 86_400))),
            (TimeFormat.Seconds, < 631_152_000) => new WrittenTime(
                new DateTime(1970, 1, 1).AddTicks((long)(count * TimeSpan.TicksPerSecond))
            ),
            _ => null,
        };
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
