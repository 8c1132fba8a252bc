namespace RideGrains.Data.Trips;

/// <summary>Three numbers such as 01/02/2024, before it is settled which is the day.</summary>
/// <param name="Digits">How many digits the first and the last have.</param>
internal readonly record struct NumericDate(int First, int Middle, int Last, (int First, int Last) Digits, bool IsDotted)
{
    /// <summary>The order that this date proves by itself, or <see cref="TimeFormat.Auto"/>.</summary>
    public TimeFormat Proves =>
        Digits.First == 4 ? TimeFormat.YearFirst
        : Middle > 12 && First <= 12 ? TimeFormat.MonthFirst
        : Middle <= 12 && (IsDotted || (First > 12 && Digits.Last == 4)) ? TimeFormat.DayFirst
        : TimeFormat.Auto;

    /// <summary>True when it reads the same in every order that it could have.</summary>
    public bool IsPlain => Digits.First == 4 || (First == Middle && Digits.Last == 4);

    public static NumericDate? Scan(ref TextScanner text)
    {
        var firstDigits = text.Digits(4, out var first);
        if (firstDigits == 4 && text.Digits(4, out var monthAndDay) == 4)
        {
            return new NumericDate(first, monthAndDay / 100, monthAndDay % 100, (4, 2), false);
        }

        var isDotted = text.Rest is ['.', ..];
        return
            firstDigits is 1 or 2 or 4
            && text.OneOf("-/.")
            && text.Digits(2, out var middle) > 0
            && text.OneOf("-/.")
            && text.Digits(firstDigits == 4 ? 2 : 4, out var last) is (1 or 2 or 4) and var lastDigits
            ? new NumericDate(first, middle, last, (firstDigits, lastDigits), isDotted)
            : null;
    }

    /// <summary>Null when there is no such day.</summary>
    public DateTime? In(TimeFormat order)
    {
        var (year, month, day) =
            Digits.First == 4 || (order == TimeFormat.YearFirst && Digits.Last < 4) ? (First, Middle, Last)
            : order == TimeFormat.MonthFirst ? (Last, First, Middle)
            : order == TimeFormat.DayFirst || IsPlain ? (Last, Middle, First)
            : (0, 0, 0);
        year +=
            Digits.First == 4 || Digits.Last == 4 ? 0
            : year < 70 ? 2000
            : 1900;
        return year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;
    }
}
