using System.Globalization;
using RideGrains.Core;

namespace RideGrains.Data.Tables;

/// <summary>The rows of a file, one at a time, whatever its format. Cells are trimmed text; a missing one is empty.</summary>
internal abstract class Table(string name) : IDisposable
{
    /// <summary>What messages call the file.</summary>
    public string Name { get; } = name;

    /// <summary>The names of the columns, as the file spells them.</summary>
    public IReadOnlyList<string> Columns { get; protected set; } = [];

    /// <summary>The line on which the current row starts, from 1.</summary>
    public long Line { get; protected set; }

    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Opens a file whose header has each of these columns.</summary>
    public static Table Open(string path, params Column[] required)
    {
        var table = new DelimitedTable(path);
        return table;
    }

    /// <summary>Moves to the next row that is not empty.</summary>
    public abstract bool Next();

    /// <summary>The position of a column, or -1.</summary>
    public int Find(Column column) => column.FindIn(Columns);

    public int Require(Column column) => Find(column) is >= 0 and var index ? index
        : throw new BadInputException($"{Name} has no {column.Name} column. Its columns are: {string.Join(", ", Columns)}.");

    public virtual bool TryNumber(int column, out double value) =>
        double.TryParse(this[column], NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>A number that the current row must have, within inclusive limits.</summary>
    public double Number(int column, double least, double most) =>
        TryNumber(column, out var value) && value >= least && value <= most ? value
        : throw Error(FormattableString.Invariant($"{Columns[column]} must be a number from {least} to {most}, not '{this[column].ToString()}'."));

    /// <summary>An error that names the file and the current line.</summary>
    public BadInputException Error(string problem) => new($"{Name}, line {Line}: {problem}");

    public abstract void Dispose();
}
