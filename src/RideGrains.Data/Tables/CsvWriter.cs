using System.Buffers;
using System.Globalization;
using RideGrains.Core;

namespace RideGrains.Data.Tables;

/// <summary>Writes CSV in any locale. A string that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
internal sealed class CsvWriter(TextWriter writer) : IDisposable
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>Creates or replaces a file, and writes its header.</summary>
    public static CsvWriter Create(string path, params string[] header)
    {
        try
        {
            var csv = new CsvWriter(new StreamWriter(path));
            csv.Row(header);
            return csv;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"'{path}' cannot be written: {error.Message}", error);
        }
    }

    /// <summary>Pass numbers as numbers, so that a minus sign is left alone. Null is an empty cell.</summary>
    public void Row(params IEnumerable<object?> cells)
    {
        writer.Write(string.Join(',', cells.Select(Cell)));
        writer.Write('\n');
    }

    public void Dispose() => writer.Dispose();

    private static string Cell(object? value)
    {
        var text = value is string and ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
            ? $"'{value}"
            : string.Create(CultureInfo.InvariantCulture, $"{value}");
        return text.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
