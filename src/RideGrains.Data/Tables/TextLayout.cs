namespace RideGrains.Data.Tables;

/// <summary>How separated text is laid out, as far as its first lines show.</summary>
/// <param name="HeaderAt">The offset of the header, past any title rows.</param>
internal sealed record TextLayout(char Separator, int HeaderAt, char? DecimalMark)
{
    private const int HeaderSearchLines = 50;
    private const int SampleRows = 200;
    private const string Separators = ",;\t|";

    public static TextLayout Of(ReadOnlyMemory<char> text, Column[] expected)
    {
        var separators = Separators;
        var (separator, headerAt, best) = (',', 0, (Known: -1, HasCells: false));
        for (int at = 0, lines = 0; at < text.Length && lines < HeaderSearchLines; at += TextWindow.LineLength(text.Span[at..]))
        {
            var line = text.Span.Slice(at, TextWindow.LineLength(text.Span[at..])).TrimStart('"');
            if (line.IsWhiteSpace())
            {
                continue;
            }

            lines++;
            if (
                line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line is [_, _, _, _, not ('\r' or '\n' or '"'), ..]
            )
            {
                separators = $"{line[4]}";
                continue;
            }

            foreach (var cells in separators.Select(candidate => new CellSplitter(candidate)))
            {
                cells.Split(text[at..]);
                var score = (Known: CountKnown(cells, expected), HasCells: cells.FilledCount() > 1);
                (separator, headerAt, best) =
                    score.CompareTo(best) > 0 ? (cells.Separator, at, score) : (separator, headerAt, best);
            }
        }

        return new TextLayout(separator, headerAt, DecimalMarkOf(text[headerAt..], separator));
    }

    private static int CountKnown(CellSplitter cells, Column[] expected)
    {
        var keys = cells.ToArray().Select(Column.Key).Where(key => key != "").ToHashSet();
        return expected.Count(column => keys.Any(column.HasKey));
    }

    private static char? DecimalMarkOf(ReadOnlyMemory<char> text, char separator)
    {
        var cells = new CellSplitter(separator);
        var lead = 0;
        for (var row = 0; row < SampleRows && !text.IsEmpty; row++)
        {
            text = text[cells.Split(text)..];
            for (var index = 0; index < cells.Count; index++)
            {
                lead += NumberText.MarkOf(cells[index]) switch
                {
                    '.' => 1,
                    ',' => -1,
                    _ => 0,
                };
            }
        }

        return lead > 0 ? '.'
            : lead < 0 ? ','
            : null;
    }
}
