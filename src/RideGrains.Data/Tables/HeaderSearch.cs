namespace RideGrains.Data.Tables;

/// <summary>An early row, cut into cells in one of the ways that it could be.</summary>
/// <param name="At">Where it is in its text or sheet.</param>
/// <param name="Cells">Up to the last that is not empty.</param>
internal sealed record EarlyRow(int At, string[] Cells, char Separator = ',');

/// <summary>The row with which a table starts, past any titles.</summary>
/// <param name="KnownColumns">How many of the expected columns it names.</param>
/// <param name="IsData">True when the table has no header.</param>
internal sealed record FirstRow(EarlyRow Row, int KnownColumns, bool IsData);

/// <summary>Finds a table's header among its early rows, or finds that it has none.</summary>
internal static class HeaderSearch
{
    /// <summary>How many filled rows to look at.</summary>
    public const int Rows = 50;

    /// <summary>Null when there are no rows.</summary>
    public static FirstRow? Find(IEnumerable<EarlyRow> rows, Column[] expected)
    {
        var judged = rows.Select(row => Judge(row, expected)).ToList();

        // The first of the best: by the columns that it names, and then by having several cells at all.
        var header = judged.MaxBy(row => (row.KnownColumns, row.Row.Cells.Length > 1));
        if (header is not { KnownColumns: 0 } || judged.Find(row => row.IsData) is not { } data)
        {
            return header;
        }

        var firstData = judged.Where(row => row.Row.At == data.Row.At).MaxBy(row => CountNumbers(row.Row.Cells))!;
        var above = judged.Where(row => row.Row.At < firstData.Row.At);
        bool IsWideEnough(FirstRow row) => 2 * row.Row.Cells.Length > firstData.Row.Cells.Length;
        return above.Where(IsWideEnough).MaxBy(row => row.Row.Cells.Length) ?? firstData;
    }

    /// <summary>What messages and <c>inspect</c> call the columns of a table with no header.</summary>
    public static string[] NumberedColumns(int count) => [.. Enumerable.Range(1, count).Select(number => $"column {number}")];

    private static FirstRow Judge(EarlyRow row, Column[] expected)
    {
        var keys = row.Cells.Select(Column.Key).Where(key => key != "").ToHashSet();
        var known = expected.Count(column => keys.Any(column.HasKey));
        var numbers = CountNumbers(row.Cells);
        var isData = numbers >= 2 && known < 2 && !CountsColumns(row.Cells);
        return new FirstRow(row, isData ? 0 : known, isData);
    }

    private static int CountNumbers(string[] cells) => cells.Count(cell => NumberText.TryParse(cell, mark: null, most: 0, out _));

    /// <summary>Whether the cells are 0, 1, 2 and so on, which pandas writes for a table with no names.</summary>
    private static bool CountsColumns(string[] cells) =>
        cells.SkipWhile(cell => cell == "").Index().All(cell => cell.Item == $"{cell.Index}");
}
