namespace RideGrains.Data.Trips;

/// <summary>Reads what follows a date: the time of day, AM or PM, and an offset.</summary>
internal static class TimeOfDayText
{
    private const int MaxOffsetMinutes = 14 * 60;

    /// <summary>Whether a text starts with a time of day, and so has no date.</summary>
    public static bool IsBare(ReadOnlySpan<char> text) => text is [_, ':', ..] or [_, _, ':', ..];

    public static bool TryParse(TextScanner text, out TimeSpan time, out TimeSpan? offset)
    {
        time = default;
        offset = null;
        text.Skip("Tt ,_\u00A0\u202F");
        if (!TryHourAndMinute(ref text, out var hour, out var minute) || !TrySeconds(ref text, out var seconds))
        {
            return false;
        }

        if (!text.Rest.IsEmpty && !TrySuffixes(ref text, ref hour, out offset))
        {
            return false;
        }

        time = new TimeSpan(hour, minute, 0) + seconds;
        return hour < 24 || time == TimeSpan.FromDays(1);
    }

    private static bool TryHourAndMinute(ref TextScanner text, out int hour, out int minute)
    {
        var hourDigits = text.TakeDigits(2, out hour);
        var hasMark = text.TakeOneOf(":.");
        var minuteDigits = text.TakeDigits(2, out minute);
        var hasHour = hourDigits == 2 || (hourDigits == 1 && hasMark);
        return hasHour && minuteDigits == 2 && minute <= 59;
    }

    private static bool TrySeconds(ref TextScanner text, out TimeSpan seconds)
    {
        var hasMark = text.TakeOneOf(":.");
        var digits = text.TakeDigits(2, out var whole);
        seconds = TimeSpan.FromSeconds(whole);
        if (digits == 0)
        {
            return !hasMark;
        }

        if (text.TakeOneOf(".,"))
        {
            seconds += TakeFraction(ref text);
        }

        // 60 is a leap second.
        return digits == 2 && whole <= 60;
    }

    private static TimeSpan TakeFraction(ref TextScanner text)
    {
        const int tickDigits = 7;
        var digits = text.TakeDigits(tickDigits, out var fraction);
        text.Skip("0123456789");
        return TimeSpan.FromTicks(fraction * (long)Math.Pow(10, tickDigits - digits));
    }

    private static bool TrySuffixes(ref TextScanner text, ref int hour, out TimeSpan? offset)
    {
        offset = null;
        return TryAmOrPm(ref text, ref hour) && TryOffset(ref text, out offset) && text.Rest.IsEmpty;
    }

    private static bool TryAmOrPm(ref TextScanner text, ref int hour)
    {
        var isAm = text.TakeWord("am") || text.TakeWord("a.m.") || text.TakeWord("a. m.");
        var isPm = !isAm && (text.TakeWord("pm") || text.TakeWord("p.m.") || text.TakeWord("p. m."));
        if (!isAm && !isPm)
        {
            return true;
        }

        var isValid = hour <= 12;
        hour = hour % 12 + (isPm ? 12 : 0);
        return isValid;
    }

    private static bool TryOffset(ref TextScanner text, out TimeSpan? offset)
    {
        var namesUtc = text.TakeWord("Z") || text.TakeWord("UTC") || text.TakeWord("GMT");
        offset = namesUtc ? TimeSpan.Zero : null;
        var isEast = text.TakeWord("+");
        var isWest = !isEast && (text.TakeWord("-") || text.TakeWord("\u2212"));
        if (!isEast && !isWest)
        {
            return true;
        }

        var hourDigits = text.TakeDigits(2, out var hours);
        text.TakeOneOf(":");
        var minuteDigits = text.TakeDigits(2, out var minutes);
        var totalMinutes = hours * 60 + minutes;
        offset = TimeSpan.FromMinutes(isEast ? totalMinutes : -totalMinutes);

        // Some programs add the zone's name, which the offset makes needless.
        text.TakeWord("UTC");
        return hourDigits > 0 && minuteDigits != 1 && minutes < 60 && totalMinutes <= MaxOffsetMinutes;
    }
}
