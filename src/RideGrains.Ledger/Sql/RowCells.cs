using System.Data.Common;

namespace RideGrains.Ledger.Sql;

/// <summary>Reads the cells of a row from left to right.</summary>
internal sealed class RowCells(DbDataReader row)
{
    private int _next;

    public T Next<T>() => row.GetFieldValue<T>(_next++);

    public T? NextOrNull<T>()
        where T : struct => SkipNull() ? null : Next<T>();

    public string? NextText() => SkipNull() ? null : Next<string>();

    private bool SkipNull()
    {
        var isNull = row.IsDBNull(_next);
        _next += isNull ? 1 : 0;
        return isNull;
    }
}
