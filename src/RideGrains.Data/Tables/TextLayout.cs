namespace RideGrains.Data.Tables;

/// <summary>How separated text is laid out, as far as its first lines show.</summary>
/// <param name="First">At its offset in the text.</param>
internal sealed record TextLayout(FirstRow First, char? DecimalMark)
{
    private const int SampleRows = 200;
    private const string Separators = ",;\t|";

    /// <summary>Null for a text with no rows.</summary>
    public static TextLayout? Of(ReadOnlyMemory<char> text, Column[] expected) =>
        HeaderSearch.Find(EarlyRows(text), expected) is { } first
            ? new TextLayout(first, DecimalMarkOf(text[first.Row.At..], first.Row.Separator))
            : null;

    /// <summary>Each early line, split by each separator that it could have.</summary>
    private static IEnumerable<EarlyRow> EarlyRows(ReadOnlyMemory<char> text)
    {
        var separators = Separators;
        foreach (var (offset, line) in FilledLines(text).Take(HeaderSearch.Rows))
        {
            if (DeclaredSeparator(line) is { } declared)
            {
                separators = $"{declared}";
                continue;
            }

            foreach (var separator in separators)
            {
                var cells = new CellSplitter(separator);
                cells.Split(text[offset..]);
                yield return new EarlyRow(offset, cells.ToArray()[..cells.FilledCount()], separator);
            }
        }
    }

    public static IEnumerable<(int Offset, string Line)> FilledLines(ReadOnlyMemory<char> text)
    {
        var offset = 0;
        while (offset < text.Length)
        {
            var length = TextWindow.LineLength(text.Span[offset..]);
            var line = text.Span.Slice(offset, length).TrimStart('"').ToString();
            if (!string.IsNullOrWhiteSpace(line))
            {
                yield return (offset, line);
            }

            offset += length;
        }
    }

    /// <summary>The separator that a line such as Excel's <c>sep=;</c> declares, or null.</summary>
    private static char? DeclaredSeparator(string line)
    {
        const string prefix = "sep=";
        if (line.Length <= prefix.Length || !line.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var separator = line[prefix.Length];
        return separator is '\r' or '\n' or '"' ? null : separator;
    }

    /// <summary>The mark that more cells of the first rows prove; null for a tie.</summary>
    private static char? DecimalMarkOf(ReadOnlyMemory<char> text, char separator)
    {
        var cells = new CellSplitter(separator);
        var points = 0;
        var commas = 0;
        for (var row = 0; row < SampleRows && !text.IsEmpty; row++)
        {
            var rowLength = cells.Split(text);
            text = text[rowLength..];
            for (var index = 0; index < cells.Count; index++)
            {
                var mark = NumberText.MarkOf(cells[index]);
                points += mark == '.' ? 1 : 0;
                commas += mark == ',' ? 1 : 0;
            }
        }

        if (points == commas)
        {
            return null;
        }

        return points > commas ? '.' : ',';
    }
}
