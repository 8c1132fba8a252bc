using System.Globalization;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>Times as spreadsheets keep them: days since 1899-12-30, with the time of day as the fraction.</summary>
internal static class SerialDates
{
    /// <summary>From 1990 to 2099. A number outside these is more likely something else.</summary>
    private const double FirstDay = 32_874;
    private const double LastDay = 73_050;

    private static readonly DateTime DayZero = new(1899, 12, 30);

    public static DateTime ToTime(decimal days) => DayZero.AddSeconds((double)Math.Round(days * TimeSpan.SecondsPerDay));

    /// <summary>A cell's count as a time, or below 1 as a time of day. Null when it is neither.</summary>
    /// <param name="isDateAlone">True when the time of day has a column of its own.</param>
    public static string? AsText(Table table, int column, bool isDateAlone)
    {
        if (!table.TryNumber(column, 0, LastDay, out var days) || days is >= 1 and < FirstDay)
        {
            return null;
        }

        var withDate = isDateAlone ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
        return ToTime((decimal)days).ToString(days < 1 ? "HH:mm:ss" : withDate, CultureInfo.InvariantCulture);
    }
}
