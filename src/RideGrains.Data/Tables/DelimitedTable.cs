using RideGrains.Core;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tables;

/// <summary>Text with cells separated by commas, semicolons, tabs or bars.</summary>
internal sealed class DelimitedTable : Table
{
    private readonly TextWindow _text;
    private readonly CellSplitter _cells;
    private readonly string? _header;

    public DelimitedTable(InputFile file, TableOptions options, TextWindow text, Column[] expected)
        : base(file, options)
    {
        var layout = TextLayout.Of(text.Ahead, expected) ?? throw new BadInputException($"{Name} is empty.");
        CheckIsTable(text.Ahead.Span, layout.First);
        _text = text;
        _cells = new CellSplitter(layout.First.Row.Separator);
        DecimalMark = layout.DecimalMark;
        HasHeader = !layout.First.IsData;
        text.Consume(layout.First.Row.At);
        if (!HasHeader)
        {
            _cells.Split(text.Ahead);
            Line = text.Line;
            Columns = HeaderSearch.NumberedColumns(_cells.Count);
            return;
        }

        _header = SplitRow().ToString();
        if (_cells.HasBadQuotes)
        {
            throw Error($"{RowDamage.Quotes.Description}.");
        }

        Columns = _cells.ToArray()[.._cells.FilledCount()];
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
            var header = HasHeader ? "" : ", no header";
            return $"{kind}{decimals}{header}, {_text.EncodingName}";
        }
    }

    public override ReadOnlySpan<char> this[int column] => _cells[column];

    public override bool Advance()
    {
        while (!_text.Ahead.IsEmpty)
        {
            if (_text.SkipNulBytes())
            {
                Line = _text.Line;
                WarnOnce(TextWindow.NulWarning);
                continue;
            }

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

    private void CheckIsTable(ReadOnlySpan<char> text, FirstRow first)
    {
        var hasRows = first.KnownColumns >= 2 || first.IsData;
        var isBinary = !hasRows && text[..Math.Min(text.Length, 200)].Contains('\0');
        var isMarkup = text.StartsWith('<');
        if (isBinary || isMarkup)
        {
            throw new BadInputException($"{Name} is not CSV, TSV, JSON Lines, Parquet or an Excel workbook.");
        }
    }

    private bool HoldsData(ReadOnlySpan<char> row, int filled)
    {
        var isComment = filled == 1 && CommentLines.IsComment(row);

        // Files that were joined end to end repeat their header.
        return filled > 0 && !isComment && !row.SequenceEqual(_header);
    }

    private RowDamage? CheckRow(ReadOnlySpan<char> row, int filled)
    {
        if (_cells.HasBadQuotes)
        {
            return RowDamage.Quotes;
        }

        if (filled > Columns.Count)
        {
            return CheckWideRow(row, filled);
        }

        return _cells.Count < Columns.Count ? CheckNarrowRow() : null;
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
