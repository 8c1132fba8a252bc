using System.Globalization;
using RideGrains.Core;
using RideGrains.Data.Files;
using RideGrains.Data.Tables.Parquet;
using RideGrains.Data.Tables.Workbooks;

namespace RideGrains.Data.Tables;

/// <summary>The rows of a file, one at a time, whatever its format. Cells are trimmed text; a missing one is empty.</summary>
public abstract class Table : IDisposable
{
    private const long MaxBytes = 100 * 1024 * InputFile.Mebibyte;

    private readonly HashSet<string> _warned = [];
    private readonly Dictionary<Column, (int Index, int ColumnCount)> _found = [];
    private readonly InputFile _file;
    private readonly TableOptions _options;
    private Column[] _expected = [];

    private protected Table(InputFile file, TableOptions options)
    {
        _file = file;
        _options = options;
    }

    /// <summary>What messages call the file.</summary>
    public virtual string Name => _file.Name;

    /// <summary>Such as <c>CSV, UTF-8, gzip</c>.</summary>
    public string Format => _file.Packing is null ? Layout : $"{Layout}, {_file.Packing}";

    /// <summary>The names of the columns, as the file spells them. In JSON, a later row can add to them.</summary>
    public IReadOnlyList<string> Columns { get; protected set; } = [];

    /// <summary>The line on which the current row starts, from 1. In Parquet and workbooks it is the row's number.</summary>
    public long Line { get; protected set; }

    /// <summary>Why the cells of the current row cannot be trusted, or null.</summary>
    internal RowDamage? Damage { get; private protected set; }

    internal RowOrigin Origin => new(Name, Line);

    /// <summary>False when the first row is data, so that columns go by number.</summary>
    internal bool HasHeader { get; private protected init; } = true;

    /// <summary>Whether a bare number where a time should be is a count of days, as spreadsheets keep dates.</summary>
    internal virtual bool HasSerialDates => false;

    protected abstract string Layout { get; }

    /// <summary>A point or a comma when the file's numbers show which it uses, else null.</summary>
    protected char? DecimalMark { get; set; }

    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <inheritdoc cref="Open(string, TableOptions?, Column[])"/>
    public static Table Open(string path, params Column[] expected) => Open(path, null, expected);

    /// <summary>
    /// Opens a file. In text and sheets, the header is the early line that names the most of the expected columns.
    /// </summary>
    public static Table Open(string path, TableOptions? options, params Column[] expected) =>
        Open(InputFile.Open(path, MaxBytes), options ?? new TableOptions(), expected);

    /// <summary>Text from a file, short enough for a message.</summary>
    public static string Excerpt(ReadOnlySpan<char> text, int most = 60) =>
        (text.Length <= most ? text.ToString() : $"{text[..most]}...").Replace("\0", "<NUL>", StringComparison.Ordinal);

    /// <summary>A second reader from the first row, to look ahead. Of a pipe it sees only the first rows.</summary>
    internal Table Reopen() => Open(_file.Reopen(), _options with { Warn = null }, _expected);

    /// <summary>Moves to the next row that is not empty, which may have <see cref="Damage"/>.</summary>
    public abstract bool Advance();

    /// <summary>Moves to the next row that is not empty. A damaged row is an error.</summary>
    public bool Next()
    {
        var hasRow = Advance();
        if (hasRow && Damage is not null)
        {
            throw Error($"{Damage.Description}.");
        }

        return hasRow;
    }

    /// <summary>The index of a column, or -1. It is cheap to ask at each row, which in JSON can bring the column.</summary>
    public int Find(Column column)
    {
        if (_found.TryGetValue(column, out var found) && found.ColumnCount == Columns.Count)
        {
            return found.Index;
        }

        var index = column.FindIn(Columns);
        if (index >= 0 && Columns.Count(name => name == Columns[index]) > 1)
        {
            throw new BadInputException($"{Name} has two columns called '{Excerpt(Columns[index])}'. Rename one.");
        }

        _found[column] = (index, Columns.Count);
        return index;
    }

    /// <summary>The index of a column that the table must have.</summary>
    public int Require(Column column)
    {
        var index = Find(column);
        return index >= 0 ? index : throw MissingColumn(column.Name);
    }

    /// <summary>The index of a column that a user has given by its name, or else by its number from 1.</summary>
    internal int Require(string nameOrNumber)
    {
        var column = new Column(nameOrNumber);
        if (Find(column) >= 0 || !int.TryParse(nameOrNumber, CultureInfo.InvariantCulture, out var number))
        {
            return Require(column);
        }

        return number >= 1 && number <= Columns.Count
            ? number - 1
            : throw new BadInputException($"{Name} has no column {number}. Its columns count from 1 to {Columns.Count}.");
    }

    /// <summary>For times that could be in UTC or local, and cannot show which. Null for any other column.</summary>
    internal virtual TimesIn? LikelyClockOf(int column) => null;

    internal BadInputException MissingColumn(string column, string advice = "")
    {
        if (!HasHeader)
        {
            return new BadInputException($"{Name} has no {column} column: its header row is missing. {advice}".TrimEnd());
        }

        var present = Excerpt(string.Join(", ", Columns), most: 600);
        return new BadInputException($"{Name} has no {column} column. Its columns are: {present}. {advice}".TrimEnd());
    }

    /// <summary>False unless the cell is one number within these inclusive limits.</summary>
    public bool TryNumber(int column, double least, double most, out double value) =>
        NumberText.TryParse(this[column], DecimalMark, most, out value) && value >= least && value <= most;

    /// <summary>A number that the current row must have, within inclusive limits.</summary>
    public double Number(int column, double least, double most)
    {
        if (TryNumber(column, least, most, out var value))
        {
            return value;
        }

        if (DecimalMark is null && NumberText.LooksGrouped(this[column], ','))
        {
            throw Error($"the comma in '{this[column]}' could mark decimals or thousands. Write the number with a point.");
        }

        var range = FormattableString.Invariant($"from {least} to {most}");
        throw Error($"{Columns[column]} must be a number {range}, not '{Excerpt(this[column])}'.");
    }

    /// <summary>An error that names the file and the current line.</summary>
    public BadInputException Error(string problem) => new($"{Name}, line {Line}: {problem}");

    /// <summary>Warns of a doubt at the current line, unless an earlier line of this file had it.</summary>
    public void WarnOnce(string doubt)
    {
        if (_warned.Add(doubt))
        {
            _options.Warn?.Invoke($"{Name}, line {Line}: {doubt}");
        }
    }

    public virtual void Dispose()
    {
        _file.Dispose();
        GC.SuppressFinalize(this);
    }

    private static Table Open(InputFile file, TableOptions options, Column[] expected)
    {
        try
        {
            var table = OpenByContent(file, options, expected);
            table._expected = expected;
            return table;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static Table OpenByContent(InputFile file, TableOptions options, Column[] expected)
    {
        if (ParquetTable.Recognises(file.Content.Head))
        {
            return new ParquetTable(file, options);
        }

        if (FileSignature.Of(file.Content.Head) is FileKind.Zip or FileKind.OldWorkbook)
        {
            return new WorkbookTable(file, options, expected);
        }

        var text = new TextWindow(file, options);
        if (JsonTable.StartOf(text.Ahead, expected) is { } start)
        {
            return new JsonTable(file, options, text, start);
        }

        return new DelimitedTable(file, options, text, expected);
    }
}
