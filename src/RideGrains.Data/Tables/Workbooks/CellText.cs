using System.Globalization;
using ExcelDataReader;

namespace RideGrains.Data.Tables.Workbooks;

/// <summary>
/// Shows a sheet's cells as text, so that every format shares the rules for cells. Digits that Excel hides are kept.
/// </summary>
internal static class CellText
{
    /// <summary>A bare time of day falls on the day from which the workbook counts, which is no later than this.</summary>
    private static readonly DateTime LastDayZero = new(1904, 1, 1);

    public static string Of(IExcelDataReader sheet, int column) =>
        sheet.GetValue(column) switch
        {
            null => "",
            string text => CellSplitter.Trim(text).ToString(),
            double number when double.IsInteger(number) => number.ToString("F0", CultureInfo.InvariantCulture),
            DateTime time => time.ToString(FormatOf(time, sheet.GetNumberFormatString(column)), CultureInfo.InvariantCulture),
            TimeSpan span => FormattableString.Invariant($"{(long)span.TotalHours:00}:{span:mm\\:ss}"),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    private static string FormatOf(DateTime time, string? cellFormat)
    {
        if (time.Date <= LastDayZero)
        {
            return "HH:mm:ss.FFF";
        }

        var showsHours = cellFormat?.Contains('h', StringComparison.OrdinalIgnoreCase) ?? false;
        return showsHours || time != time.Date ? "yyyy-MM-dd HH:mm:ss.FFF" : "yyyy-MM-dd";
    }
}
