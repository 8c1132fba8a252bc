namespace RideGrains.Data.Tables;

/// <summary>
/// Cuts one row of separated text into cells. A quote counts only at the start of a cell, and a quoted cell that does not
/// end properly spoils its own line alone, so one stray quote never swallows the rows after it.
/// </summary>
/// <remarks>
/// Not the Sep library: it splits faster, but takes any quote as the start of quoted text, so a cell such as <c>5" tall</c>
/// joins all later rows into one.
/// </remarks>
internal sealed class CellSplitter(char separator)
{
    private const int MaxLinesInRow = 100;
    private const int NotFound = -1;
    private const string InvisibleMarks = "\uFEFF\u200B\u200E\u200F\u001A";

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
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        var isTrimmed = text.IsEmpty || (IsVisibleAscii(text[0]) && IsVisibleAscii(text[^1]));
        return isTrimmed ? text : text.Trim().Trim(InvisibleMarks).Trim();
    }

    /// <summary>Splits the row that starts a text, and returns its length with its line end.</summary>
    public int Split(ReadOnlyMemory<char> text)
    {
        _text = text;
        _cells.Clear();
        HasBadQuotes = false;
        var span = text.Span;
        var end = FindInLine(span, 0, '"');
        if (!span[end..].StartsWith('"'))
        {
            SplitWithoutQuotes(span[..end]);
        }
        else if (!TrySplitWithQuotes(span, out end))
        {
            HasBadQuotes = true;
            return TextWindow.LineLength(span);
        }

        return end + TextWindow.LineEndLength(span[end..]);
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

    private static bool IsVisibleAscii(char character) => character is > ' ' and < '\u007F';

    /// <summary>The offset of the next such character, or else of the end of the line.</summary>
    private static int FindInLine(ReadOnlySpan<char> text, int start, char character)
    {
        var length = text[start..].IndexOfAny(character, '\r', '\n');
        return length < 0 ? text.Length : start + length;
    }

    private static int FindClosingQuote(ReadOnlySpan<char> text, int at, ref int linesInRow)
    {
        while (linesInRow <= MaxLinesInRow)
        {
            at = FindInLine(text, at, '"');
            var rest = text[at..];
            if (rest.IsEmpty)
            {
                break;
            }

            if (rest.StartsWith("\"\""))
            {
                at += 2;
            }
            else if (rest[0] == '"')
            {
                return at;
            }
            else
            {
                linesInRow++;
                at += TextWindow.LineEndLength(rest);
            }
        }

        return NotFound;
    }

    private void SplitWithoutQuotes(ReadOnlySpan<char> line)
    {
        var start = 0;
        var length = line.IndexOf(separator);
        while (length >= 0)
        {
            _cells.Add((start, start + length, HasEscapes: false));
            start += length + 1;
            length = line[start..].IndexOf(separator);
        }

        _cells.Add((start, line.Length, HasEscapes: false));
    }

    /// <param name="end">The offset of the row's line end.</param>
    private bool TrySplitWithQuotes(ReadOnlySpan<char> text, out int end)
    {
        var linesInRow = 0;
        var start = 0;
        while (TryAddCell(text, start, ref linesInRow, out end))
        {
            if (!text[end..].StartsWith(separator))
            {
                return true;
            }

            start = end + 1;
        }

        return false;
    }

    /// <param name="end">The offset of the separator or line end that follows the cell.</param>
    private bool TryAddCell(ReadOnlySpan<char> text, int start, ref int linesInRow, out int end)
    {
        start = SkipPadding(text, start);
        if (!text[start..].StartsWith('"'))
        {
            end = FindInLine(text, start, separator);
            _cells.Add((start, end, HasEscapes: false));
            return true;
        }

        var contentStart = start + 1;
        var closingQuote = FindClosingQuote(text, contentStart, ref linesInRow);
        if (closingQuote == NotFound)
        {
            end = start;
            return false;
        }

        end = SkipPadding(text, closingQuote + 1);
        var endsProperly = end == text.Length || text[end] == separator || text[end] is '\r' or '\n';
        if (endsProperly)
        {
            _cells.Add((contentStart, closingQuote, HasEscapes: text[contentStart..closingQuote].Contains('"')));
        }

        return endsProperly;
    }

    private int SkipPadding(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && text[at] is ' ' or '\t' or '\uFEFF' && text[at] != separator)
        {
            at++;
        }

        return at;
    }
}
