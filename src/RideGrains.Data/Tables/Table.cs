using RideGrains.Core;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tables;

/// <summary>The rows of a file, one at a time, whatever its format. Cells are trimmed text; a missing one is empty.</summary>
public abstract class Table(InputFile file, TableOptions options) : IDisposable
{
    private const long MaxBytes = 100 * 1024 * InputFile.Mebibyte;

    private readonly HashSet<string> _warned = [];
    private Column[] _expected = [];

    /// <summary>What messages call the file.</summary>
    public string Name => file.Name;

    /// <summary>Such as <c>CSV, UTF-8, gzip</c>.</summary>
    public string Format => file.Packing is null ? Layout : $"{Layout}, {file.Packing}";

    /// <summary>The names of the columns, as the file spells them. In JSON, a later row can add to them.</summary>
    public IReadOnlyList<string> Columns { get; protected set; } = [];

    /// <summary>The line on which the current row starts, from 1. In Parquet it is the row's number.</summary>
    public long Line { get; protected set; }

    /// <summary>Why the cells of the current row cannot be trusted, or null.</summary>
    public RowDamage? Damage { get; protected set; }

    protected abstract string Layout { get; }

    /// <summary>A point or a comma when the file's numbers show which it uses, else null.</summary>
    protected char? DecimalMark { get; set; }

    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <inheritdoc cref="Open(string, TableOptions?, Column[])"/>
    public static Table Open(string path, params Column[] expected) => Open(path, null, expected);

    /// <summary>Opens a file. In text, the header is the early line that names the most of the expected columns.</summary>
    public static Table Open(string path, TableOptions? options, params Column[] expected) =>
        Open(InputFile.Open(path, MaxBytes), options ?? new TableOptions(), expected);

    /// <summary>Text from a file, short enough for a message.</summary>
    public static string Excerpt(ReadOnlySpan<char> text, int most = 60) =>
        text.Length <= most ? text.ToString() : $"{text[..most]}...";

    /// <summary>A second reader from the first row, to look ahead. Of a pipe it sees only the first rows.</summary>
    public Table Reopen() => Open(file.Reopen(), options with { Warn = null }, _expected);

    /// <summary>Moves to the next row that is not empty, which may have <see cref="Damage"/>.</summary>
    public abstract bool Advance();

    /// <summary>Moves to the next row that is not empty. A damaged row is an error.</summary>
    public bool Next() => Advance() && (Damage is null ? true : throw Error($"{Damage.Description}."));

    /// <summary>The position of a column, or -1.</summary>
    public int Find(Column column) =>
        column.FindIn(Columns) is var index && index >= 0 && Columns.Count(Columns[index].Equals) > 1
            ? throw new BadInputException($"{Name} has two columns called '{Excerpt(Columns[index])}'. Rename one.")
            : index;

    public int Require(Column column) => Find(column) is >= 0 and var index ? index : throw Lacks(column.Name);

    public BadInputException Lacks(string column, string advice = "") =>
        new($"{Name} has no {column} column. Its columns are: {Excerpt(string.Join(", ", Columns), 600)}. {advice}".TrimEnd());

    /// <summary>False unless the cell is one number within these inclusive limits.</summary>
    public bool TryNumber(int column, double least, double most, out double value) =>
        NumberText.TryParse(this[column], DecimalMark, most, out value) && value >= least && value <= most;

    /// <summary>A number that the current row must have, within inclusive limits.</summary>
    public double Number(int column, double least, double most) =>
        TryNumber(column, least, most, out var value) ? value
        : NumberText.LooksGrouped(this[column], ',') && DecimalMark is null
            ? throw Error($"the comma in '{this[column]}' could mark decimals or thousands. Write the number with a point.")
        : throw Error(
            FormattableString.Invariant(
                $"{Columns[column]} must be a number from {least} to {most}, not '{Excerpt(this[column])}'."
            )
        );

    /// <summary>An error that names the file and the current line.</summary>
    public BadInputException Error(string problem) => new($"{Name}, line {Line}: {problem}");

    /// <summary>Warns of a doubt at the current line, unless an earlier line of this file had it.</summary>
    public void WarnOnce(string doubt)
    {
        if (_warned.Add(doubt))
        {
            options.Warn?.Invoke($"{Name}, line {Line}: {doubt}");
        }
    }

    public virtual void Dispose()
    {
        file.Dispose();
        GC.SuppressFinalize(this);
    }

    private static Table Open(InputFile file, TableOptions options, Column[] expected)
    {
        try
        {
            Table table =
                file.Content.Head.AsSpan().StartsWith("PAR1"u8) ? new ParquetTable(file, options)
                : new TextWindow(file, options) is var text && JsonTable.Recognises(text.Ahead.Span)
                    ? new JsonTable(file, options, text)
                : new DelimitedTable(file, options, text, expected);
            table._expected = expected;
            return table;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
