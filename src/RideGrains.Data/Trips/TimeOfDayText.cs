namespace RideGrains.Data.Trips;

/// <summary>Reads what follows a date: the time of day, AM or PM, and an offset.</summary>
internal static class TimeOfDayText
{
    public static bool TryParse(TextScanner text, out TimeSpan time, out TimeSpan? offset)
    {
        (time, offset) = (default, null);
        text.Skip("Tt ,_\u00A0\u202F");
        var hourDigits = text.Digits(2, out var hour);
        if (hourDigits == 0 || !(text.OneOf(":.") || hourDigits == 2) || text.Digits(2, out var minute) != 2)
        {
            return false;
        }

        var hasMark = text.OneOf(":.");
        var secondDigits = text.Digits(2, out var second);
        if (secondDigits == 1 || (hasMark && secondDigits == 0) || minute > 59 || second > 60)
        {
            return false;
        }

        var ticks = secondDigits > 0 && text.OneOf(".,") ? FractionTicks(ref text) : 0;
        if (!text.Rest.IsEmpty && !(TryHalfOfDay(ref text, ref hour) && TryOffset(ref text, out offset) && text.Rest.IsEmpty))
        {
            return false;
        }

        time = new TimeSpan(hour, minute, second) + TimeSpan.FromTicks(ticks);
        return hour < 24 || time == TimeSpan.FromDays(1);
    }

    private static long FractionTicks(ref TextScanner text)
    {
        var digits = text.Digits(7, out var fraction);
        text.Skip("0123456789");
        return fraction * (long)Math.Pow(10, 7 - digits);
    }

    private static bool TryHalfOfDay(ref TextScanner text, ref int hour)
    {
        var isMorning = text.Word("am") || text.Word("a.m.") || text.Word("a. m.");
        if (!isMorning && !text.Word("pm") && !text.Word("p.m.") && !text.Word("p. m."))
        {
            return true;
        }

        var isValid = hour <= 12;
        hour = hour % 12 + (isMorning ? 0 : 12);
        return isValid;
    }

    private static bool TryOffset(ref TextScanner text, out TimeSpan? offset)
    {
        offset = text.Word("Z") || text.Word("UTC") || text.Word("GMT") ? TimeSpan.Zero : null;
        var sign =
            text.Word("+") ? 1
            : text.Word("-") || text.Word("\u2212") ? -1
            : 0;
        if (sign == 0)
        {
            return true;
        }

        var hasHours = text.Digits(2, out var hours) > 0;
        text.OneOf(":");
        var minuteDigits = text.Digits(2, out var minutes);
        offset = TimeSpan.FromMinutes(sign * (hours * 60 + minutes));

        // Some programs add the zone's name, which the offset makes needless.
        _ = text.Word("UTC");
        return hasHours && minuteDigits != 1 && minutes < 60 && hours * 60 + minutes <= 14 * 60;
    }
}
