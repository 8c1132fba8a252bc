using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>Finds out whether a file writes 01/02 for 1 February or for January 2.</summary>
internal static class DateOrder
{
    private const int EnoughProofs = 50;

    /// <summary>A few mistyped dates must not decide, nor stop the rest from deciding.</summary>
    private const int Majority = 10;

    /// <summary>Reads ahead for dates that can be only one way round. It is an error when they do not settle it.</summary>
    public static TimeFormat Of(Table table, int column)
    {
        var (dayFirst, monthFirst) = CountProofs(table, column);
        if (dayFirst > Majority * monthFirst)
        {
            return TimeFormat.DayFirst;
        }

        // Chicago's portal always puts the month first.
        var isChicago = dayFirst == 0 && table.Columns[column] == "Trip Start Timestamp";
        if (monthFirst > Majority * dayFirst || isChicago)
        {
            return TimeFormat.MonthFirst;
        }

        throw table.Error(
            $"'{table[column]}' is ambiguous: the file does not show whether the day or the month comes first. "
                + "Give --time-format day-first, month-first or year-first."
        );
    }

    private static (int DayFirst, int MonthFirst) CountProofs(Table table, int column)
    {
        var dayFirst = 0;
        var monthFirst = 0;
        using var ahead = table.Reopen();
        while (dayFirst + monthFirst < EnoughProofs && ahead.Advance())
        {
            var scanner = new TextScanner(ahead[column]);
            var order = NumericDate.Scan(ref scanner)?.ProvenOrder();
            dayFirst += order == TimeFormat.DayFirst ? 1 : 0;
            monthFirst += order == TimeFormat.MonthFirst ? 1 : 0;
        }

        return (dayFirst, monthFirst);
    }
}
