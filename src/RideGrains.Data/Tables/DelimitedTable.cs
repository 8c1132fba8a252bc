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
        var start = text.Ahead.Span;
        if (start.IsWhiteSpace() || start[..Math.Min(start.Length, 200)].Contains('\0') || start.StartsWith("<"))
        {
            throw new BadInputException(
                start.IsWhiteSpace() ? $"{Name} is empty." : $"{Name} is not CSV, TSV, JSON Lines or Parquet."
            );
        }

        var layout = TextLayout.Of(text.Ahead, expected);
        (_text, _cells, DecimalMark) = (text, new CellSplitter(layout.Separator), layout.DecimalMark);
        text.Consume(layout.HeaderAt);
        _header = SplitRow().ToString();
        _width = _cells.FilledCount();
        Columns = _cells.HasBadQuotes ? throw Error($"{RowDamage.Quotes.Description}.") : _cells.ToArray()[.._width];
    }

    protected override string Layout =>
        _cells.Separator switch
        {
            ',' => "CSV",
            '\t' => "TSV",
            var other => $"CSV separated by '{other}'",
        }
        + (DecimalMark == ',' ? ", decimal commas, " : ", ")
        + _text.EncodingName;

    public override ReadOnlySpan<char> this[int column] => _cells[column];

    public override bool Advance()
    {
        while (!_text.Ahead.IsEmpty)
        {
            var row = SplitRow();
            var filled = _cells.FilledCount();

            // Files that were joined end to end repeat their header.
            if (_cells.HasBadQuotes || !(filled == 0 || (filled == 1 && row is ['#', ..]) || row.SequenceEqual(_header)))
            {
                Damage =
                    _cells.HasBadQuotes ? RowDamage.Quotes
                    : filled > _width ? WideRow(row, filled)
                    : _cells.Count < _width ? NarrowRow()
                    : null;
                return true;
            }
        }

        return false;
    }

    private ReadOnlySpan<char> SplitRow()
    {
        var ahead = _text.Ahead;
        var length = _cells.Split(ahead);
        Line = _text.Line;
        _text.Consume(length);
        return CellSplitter.Trim(ahead.Span[..length]);
    }

    private RowDamage? WideRow(ReadOnlySpan<char> row, int filled)
    {
        if (_cells.Separator == ',' && !row.Contains('.') && !_cells[filled - 1].ContainsAnyExceptInRange('0', '9'))
        {
            return RowDamage.SplitNumbers;
        }

        WarnOnce("the row has more cells than the header. Those past its end are ignored, here and below.");
        return null;
    }

    // Some programs leave out empty cells at the end of a row, but they do end the line.
    private RowDamage? NarrowRow()
    {
        if (_text.Line == Line)
        {
            return RowDamage.CutShort;
        }

        WarnOnce("the row has fewer cells than the header. The last ones count as empty, here and below.");
        return null;
    }
}
