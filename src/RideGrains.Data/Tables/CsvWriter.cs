using System.Buffers;
using System.Globalization;

namespace RideGrains.Data.Tables;

/// <summary>
/// Writes RFC 4180 rows that are the same in every locale. Text that a spreadsheet would run as a formula gets a leading
/// apostrophe, so pass numbers as numbers: the string "-1" is text.
/// </summary>
public sealed class CsvWriter(TextWriter output) : IDisposable
{
    // Some locales' spreadsheets split at semicolons or tabs, which would start a new cell inside the text.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <exception cref="Core.BadInputException">The file cannot be written.</exception>
    public static CsvWriter Create(string path, params string[] header)
    {
        var writer = new CsvWriter(OutputFile.Create(path));
        writer.Row(header);
        return writer;
    }

    /// <summary>Null and numbers that are not finite give empty cells. Times and dates are in ISO 8601.</summary>
    public void Row(params object?[] cells)
    {
        for (var column = 0; column < cells.Length; column++)
        {
            output.Write(column == 0 ? "" : ",");
            output.Write(Cell(cells[column]));
        }

        output.Write('\n');
    }

    public void Dispose() => output.Dispose();

    private static string Cell(object? value) =>
        value switch
        {
            null => "",
            bool flag => flag ? "true" : "false",
            double number when !double.IsFinite(number) => "",
            DateTimeOffset or DateTime or DateOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => Text($"{value}"),
        };

    private static string Text(string text)
    {
        // Japanese spreadsheets also run the full-width signs.
        if (text is ['\t' or '\r' or '\n', ..] || text.AsSpan().TrimStart() is [var first, ..] && "=+-@＝＋－＠".Contains(first))
        {
            text = "'" + text;
        }

        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
