using RideGrains.Core;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tables;

/// <summary>Text with a header row, and cells separated by commas, semicolons, tabs or bars.</summary>
internal sealed class DelimitedTable : Table
{
    private readonly TextWindow _text;
    private readonly CellSplitter _cells;
    private readonly string _header;
    private readonly int _width;

    public DelimitedTable(InputFile file, TableOptions options, TextWindow text, Column[] expected)
        : base(file, options)
    {
        CheckIsTable(text.Ahead.Span);
        var layout = TextLayout.Of(text.Ahead, expected);
        _text = text;
        _cells = new CellSplitter(layout.Separator);
        DecimalMark = layout.DecimalMark;

        text.Consume(layout.HeaderAt);
        _header = SplitRow().ToString();
        if (_cells.HasBadQuotes)
        {
            throw Error($"{RowDamage.Quotes.Description}.");
        }

        _width = _cells.FilledCount();
        Columns = _cells.ToArray()[.._width];
    }

    protected override string Layout
    {
        get
        {
            var kind = _cells.Separator switch
            {
                ',' => "CSV",
                '\t' => "TSV",
                _ => $"CSV separated by '{_cells.Separator}'",
            };
            var decimals = DecimalMark == ',' ? ", decimal commas" : "";
            return $"{kind}{decimals}, {_text.EncodingName}";
        }
    }

    public override ReadOnlySpan<char> this[int column] => _cells[column];

    public override bool Advance()
    {
        while (!_text.Ahead.IsEmpty)
        {
            var row = SplitRow();
            var filled = _cells.FilledCount();

            if (_cells.HasBadQuotes || HoldsData(row, filled))
            {
                Damage = CheckRow(row, filled);
                return true;
            }
        }

        return false;
    }

    private void CheckIsTable(ReadOnlySpan<char> text)
    {
        if (text.IsWhiteSpace())
        {
            throw new BadInputException($"{Name} is empty.");
        }

        var isBinary = text[..Math.Min(text.Length, 200)].Contains('\0');
        var isMarkup = text.StartsWith('<');
        if (isBinary || isMarkup)
        {
            throw new BadInputException($"{Name} is not CSV, TSV, JSON Lines or Parquet.");
        }
    }

    private bool HoldsData(ReadOnlySpan<char> row, int filled)
    {
        var isComment = filled == 1 && row.StartsWith('#');

        // Files that were joined end to end repeat their header.
        return filled > 0 && !isComment && !row.SequenceEqual(_header);
    }

    private RowDamage? CheckRow(ReadOnlySpan<char> row, int filled)
    {
        if (_cells.HasBadQuotes)
        {
            return RowDamage.Quotes;
        }

        if (filled > _width)
        {
            return CheckWideRow(row, filled);
        }

        return _cells.Count < _width ? CheckNarrowRow() : null;
    }

    private ReadOnlySpan<char> SplitRow()
    {
        var ahead = _text.Ahead;
        var length = _cells.Split(ahead);
        Line = _text.Line;
        _text.Consume(length);
        return CellSplitter.Trim(ahead.Span[..length]);
    }

    private RowDamage? CheckWideRow(ReadOnlySpan<char> row, int filled)
    {
        var endsInDigits = !_cells[filled - 1].ContainsAnyExceptInRange('0', '9');
        if (_cells.Separator == ',' && !row.Contains('.') && endsInDigits)
        {
            return RowDamage.SplitNumbers;
        }

        WarnOnce("the row has more cells than the header. Those past its end are ignored, here and below.");
        return null;
    }

    // Some programs leave out empty cells at the end of a row, but they do end the line.
    private RowDamage? CheckNarrowRow()
    {
        var hasLineEnd = _text.Line > Line;
        if (!hasLineEnd)
        {
            return RowDamage.CutShort;
        }

        WarnOnce("the row has fewer cells than the header. The last ones count as empty, here and below.");
        return null;
    }
}
