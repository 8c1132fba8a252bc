namespace RideGrains.Data.Trips;

/// <summary>Three numbers such as 01/02/2024, before it is settled which is the day.</summary>
/// <param name="IsDotted">True for 01.02.2024, which no country writes with the month first.</param>
internal readonly record struct NumericDate(int First, int Middle, int Last, int FirstDigits, int LastDigits, bool IsDotted)
{
    /// <summary>True when it reads the same in every order that it could have.</summary>
    public bool IsUnambiguous => StartsWithYear || (First == Middle && EndsWithYear);

    private bool StartsWithYear => FirstDigits == 4;

    private bool EndsWithYear => LastDigits == 4;

    /// <summary>Takes a date from the front of a text; null when none is there.</summary>
    public static NumericDate? Scan(ref TextScanner text)
    {
        var firstDigits = text.TakeDigits(4, out var first);
        if (firstDigits == 4 && text.TakeDigits(4, out var monthAndDay) == 4)
        {
            return new NumericDate(first, monthAndDay / 100, monthAndDay % 100, FirstDigits: 4, LastDigits: 2, IsDotted: false);
        }

        var isDotted = text.Rest.StartsWith('.');
        if (firstDigits is not (1 or 2 or 4) || !text.TakeOneOf("-/."))
        {
            return null;
        }

        var middleDigits = text.TakeDigits(2, out var middle);
        if (middleDigits == 0 || !text.TakeOneOf("-/."))
        {
            return null;
        }

        var lastDigits = text.TakeDigits(firstDigits == 4 ? 2 : 4, out var last);
        return lastDigits is 1 or 2 or 4 ? new NumericDate(first, middle, last, firstDigits, lastDigits, isDotted) : null;
    }

    /// <summary>The order that this date proves by itself, or <see cref="TimeFormat.Auto"/>.</summary>
    public TimeFormat ProvenOrder()
    {
        if (StartsWithYear)
        {
            return TimeFormat.YearFirst;
        }

        if (Middle > 12)
        {
            return First <= 12 ? TimeFormat.MonthFirst : TimeFormat.Auto;
        }

        var startsWithDay = IsDotted || (First > 12 && EndsWithYear);
        return startsWithDay ? TimeFormat.DayFirst : TimeFormat.Auto;
    }

    /// <summary>Null when there is no such day.</summary>
    public DateTime? ReadAs(TimeFormat order)
    {
        if (StartsWithYear || (order == TimeFormat.YearFirst && !EndsWithYear))
        {
            return DateOf(year: First, month: Middle, day: Last);
        }

        if (order == TimeFormat.MonthFirst)
        {
            return DateOf(year: Last, month: First, day: Middle);
        }

        return order == TimeFormat.DayFirst || IsUnambiguous ? DateOf(year: Last, month: Middle, day: First) : null;
    }

    private DateTime? DateOf(int year, int month, int day)
    {
        if (!StartsWithYear && !EndsWithYear)
        {
            year += year < 70 ? 2000 : 1900;
        }

        var exists = year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateTime(year, month, day) : null;
    }
}
