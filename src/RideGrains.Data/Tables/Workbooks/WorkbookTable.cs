using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using RideGrains.Core;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tables.Workbooks;

/// <summary>One sheet of an Excel workbook: the one that is asked for, or else the first that names the most columns.</summary>
internal sealed class WorkbookTable : Table
{
    private const int MaxRows = 1 << 20;

    private readonly IExcelDataReader _reader;
    private readonly string _sheet;
    private readonly bool _isOneOfSeveral;
    private readonly string?[] _cells;

    // The library asks for Windows-1252 whatever the file.
    static WorkbookTable() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public WorkbookTable(InputFile file, TableOptions options, Column[] expected)
        : base(file, options)
    {
        var stream = file.AsSeekable();
        _reader = ReportingDamage(() => Open(stream));
        var sheets = ReportingDamage(() => Survey(expected));
        var sheet = options.Sheet is { } name ? Named(sheets, name) : Likeliest(sheets, options);
        var first = sheet.First ?? throw new BadInputException($"{Name}: the sheet '{Excerpt(sheet.Name)}' is empty.");
        _sheet = sheet.Name;
        _isOneOfSeveral = sheets.Count > 1;
        HasHeader = !first.IsData;
        Line = ReportingDamage(() => Rewind(sheets.IndexOf(sheet), rowsToPass: HasHeader ? first.Row.At + 1 : first.Row.At));
        Columns = HasHeader ? first.Row.Cells : HeaderSearch.NumberedColumns(_reader.FieldCount);
        _cells = new string?[Columns.Count];
    }

    public override string Name => _isOneOfSeveral ? $"{base.Name} [{Excerpt(_sheet)}]" : base.Name;

    internal override bool HasSerialDates => true;

    protected override string Layout => $"Excel workbook, sheet '{Excerpt(_sheet)}'{(HasHeader ? "" : ", no header")}";

    public override ReadOnlySpan<char> this[int column] =>
        column < 0 ? [] : _cells[column] ??= ReportingDamage(() => CellText.Of(_reader, column));

    public override bool Advance()
    {
        while (ReportingDamage(_reader.Read))
        {
            Line++;
            if (Line > MaxRows)
            {
                throw Error($"a sheet has at most {MaxRows} rows.");
            }

            Array.Clear(_cells);
            if (Enumerable.Range(0, _cells.Length).Any(column => !this[column].IsEmpty))
            {
                return true;
            }
        }

        return false;
    }

    public override void Dispose()
    {
        _reader.Dispose();
        base.Dispose();
    }

    private static IExcelDataReader Open(Stream stream)
    {
        WorkbookParts.CheckExpansion(stream);
        return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static string NamesOf(IEnumerable<Sheet> sheets) =>
        Excerpt(string.Join(", ", sheets.Select(sheet => $"'{sheet.Name}'")), most: 600);

    private List<Sheet> Survey(Column[] expected)
    {
        List<Sheet> sheets = [];
        while (sheets.Count < _reader.ResultsCount && (sheets.Count == 0 || _reader.NextResult()))
        {
            var first = HeaderSearch.Find(EarlyRows().Take(HeaderSearch.Rows), expected);
            sheets.Add(new Sheet(_reader.Name ?? "", _reader.VisibleState is null or "visible", first));
        }

        return sheets;
    }

    private IEnumerable<EarlyRow> EarlyRows()
    {
        for (var row = 0; row < MaxRows && _reader.Read(); row++)
        {
            var cells = Enumerable.Range(0, _reader.FieldCount).Select(column => CellText.Of(_reader, column)).ToArray();
            var width = Array.FindLastIndex(cells, cell => cell != "") + 1;
            if (width > 0)
            {
                yield return new EarlyRow(row, cells[..width]);
            }
        }
    }

    private Sheet Named(List<Sheet> sheets, string name) =>
        sheets.Find(sheet => string.Equals(sheet.Name.Trim(), name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException($"{Name} has no sheet '{name}'. Its sheets are: {NamesOf(sheets)}.");

    private Sheet Likeliest(List<Sheet> sheets, TableOptions options)
    {
        var best = sheets.Where(sheet => sheet.First is not null).MaxBy(sheet => sheet.Likelihood)
            ?? throw new BadInputException($"{Name} is empty.");
        var rivals = sheets.FindAll(sheet => !ReferenceEquals(sheet, best) && sheet.IsLike(best));
        if (rivals.Count > 0)
        {
            var advice = "For trips, give --sheet NAME for each sheet to read.";
            options.Warn?.Invoke($"{Name}: only the sheet {NamesOf([best])} is read, and not {NamesOf(rivals)}. {advice}");
        }

        return best;
    }

    /// <summary>Gives the number of the last row that it has passed.</summary>
    private int Rewind(int sheet, int rowsToPass)
    {
        _reader.Reset();
        for (var passed = 0; passed < sheet; passed++)
        {
            _reader.NextResult();
        }

        for (var passed = 0; passed < rowsToPass; passed++)
        {
            _reader.Read();
        }

        return rowsToPass;
    }

    // The library lets many kinds of exception out for a damaged file.
    private T ReportingDamage<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException error)
        {
            throw new BadInputException($"{Name} is a workbook with a password. Save it without one.", error);
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException($"{Name} cannot be read as an Excel workbook: {error.Message}", error);
        }
    }

    /// <param name="First">Null for an empty sheet.</param>
    private sealed record Sheet(string Name, bool IsVisible, FirstRow? First)
    {
        /// <summary>A hidden sheet comes after any other with a header, and a cover sheet after one of bare data.</summary>
        public (bool IsShownTable, int KnownColumns, bool IsData) Likelihood =>
            (IsVisible && First?.KnownColumns >= 3, First?.KnownColumns ?? 0, First?.IsData ?? false);

        /// <summary>Whether it seems to hold the same kind of rows as the other, give or take an optional column.</summary>
        public bool IsLike(Sheet other) =>
            IsVisible
            && First is not null
            && First.IsData == other.First?.IsData
            && 3 * First.KnownColumns >= 2 * other.First.KnownColumns;
    }
}
