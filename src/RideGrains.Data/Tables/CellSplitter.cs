namespace RideGrains.Data.Tables;

/// <summary>
/// Cuts one row of separated text into cells. A quote counts only at the start of a cell, and a quoted cell that does not
/// end properly spoils its own line alone, so one stray quote never swallows the rows after it.
/// </summary>
internal sealed class CellSplitter(char separator)
{
    private const int MaxLinesInRow = 100;

    private readonly List<(int Start, int End, bool HasEscapes)> _cells = [];
    private ReadOnlyMemory<char> _text;

    public char Separator => separator;

    public int Count => _cells.Count;

    public bool HasBadQuotes { get; private set; }

    public ReadOnlySpan<char> this[int index]
    {
        get
        {
            if ((uint)index >= (uint)_cells.Count)
            {
                return [];
            }

            var (start, end, hasEscapes) = _cells[index];
            var cell = Trim(_text.Span[start..end]);
            return hasEscapes ? cell.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : cell;
        }
    }

    /// <summary>Takes off white space, and the invisible marks that editors and joined files leave behind.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text is [] or [> ' ' and < '\u007F', .., > ' ' and < '\u007F']
            ? text
            : text.Trim().Trim("\uFEFF\u200B\u200E\u200F\u001A").Trim();

    /// <summary>Splits the row that starts a text, and returns its length with its line end.</summary>
    public int Split(ReadOnlyMemory<char> text)
    {
        _text = text;
        _cells.Clear();
        HasBadQuotes = false;
        var span = text.Span;
        var stop = span.IndexOfAny('\r', '\n', '"') is >= 0 and var found ? found : span.Length;
        var end = stop < span.Length && span[stop] == '"' ? SplitQuoted(span) : SplitPlain(span[..stop]);
        return HasBadQuotes ? TextWindow.LineLength(span) : end + TextWindow.EndLength(span[end..]);
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => this[index].ToString())];

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int FilledCount()
    {
        var count = Count;
        while (count > 0 && this[count - 1].IsEmpty)
        {
            count--;
        }

        return count;
    }

    private int SplitPlain(ReadOnlySpan<char> line)
    {
        var start = 0;
        for (; line[start..].IndexOf(separator) is >= 0 and var length; start += length + 1)
        {
            _cells.Add((start, start + length, false));
        }

        _cells.Add((start, line.Length, false));
        return line.Length;
    }

    private int SplitQuoted(ReadOnlySpan<char> text)
    {
        for (int at = 0, lines = 0; ; at++)
        {
            var start = SkipPadding(text, at);
            if (start < text.Length && text[start] == '"')
            {
                var close = ClosingQuote(text, start + 1, ref lines);
                at = close < 0 ? 0 : SkipPadding(text, close + 1);
                HasBadQuotes = close < 0 || !(at == text.Length || text[at] == separator || text[at] is '\r' or '\n');
                if (HasBadQuotes)
                {
                    return 0;
                }

                _cells.Add((start + 1, close, text[(start + 1)..close].Contains('"')));
            }
            else
            {
                at = text[start..].IndexOfAny(separator, '\r', '\n') is >= 0 and var length ? start + length : text.Length;
                _cells.Add((start, at, false));
            }

            if (at == text.Length || text[at] != separator)
            {
                return at;
            }
        }
    }

    private int SkipPadding(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && text[at] is ' ' or '\t' or '\uFEFF' && text[at] != separator)
        {
            at++;
        }

        return at;
    }

    private static int ClosingQuote(ReadOnlySpan<char> text, int at, ref int lines)
    {
        while (lines <= MaxLinesInRow && text[at..].IndexOfAny('"', '\r', '\n') is >= 0 and var gap)
        {
            at += gap;
            if (text[at..] is ['"'] or ['"', not '"', ..])
            {
                return at;
            }

            lines += text[at] == '"' ? 0 : 1;
            at += text[at] == '"' ? 2 : TextWindow.EndLength(text[at..]);
        }

        return -1;
    }
}
