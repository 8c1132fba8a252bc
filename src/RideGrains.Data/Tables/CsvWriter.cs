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
            output.Write(Format(cells[column]));
        }

        output.Write('\n');
    }

    public void Dispose() => output.Dispose();

    private static string Format(object? value) =>
        value switch
        {
            null => "",
            bool flag => flag ? "true" : "false",
            double number when !double.IsFinite(number) => "",
            DateTimeOffset or DateTime or DateOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => Escape($"{value}"),
        };

    private static string Escape(string text)
    {
        var safe = LooksLikeFormula(text) ? "'" + text : text;
        if (!safe.AsSpan().ContainsAny(NeedQuotes))
        {
            return safe;
        }

        var doubled = safe.Replace("\"", "\"\"");
        return $"\"{doubled}\"";
    }

    private static bool LooksLikeFormula(string text)
    {
        // Japanese spreadsheets also run the full-width signs.
        const string formulaSigns = "=+-@＝＋－＠";
        var trimmed = text.AsSpan().TrimStart();
        var startsWithSign = !trimmed.IsEmpty && formulaSigns.Contains(trimmed[0]);
        return startsWithSign || text is ['\t' or '\r' or '\n', ..];
    }
}
